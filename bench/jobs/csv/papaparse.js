import Papa from 'papaparse';

/** With the delimiter given, so that it is not guessed. The last line break would count as a row of its own. */
export default function parse(text) {
  const { data, errors } = Papa.parse(text, { delimiter: ',' });
  if (errors.length > 0) throw new Error(errors[0].message);
  data.pop();
  return data;
}
