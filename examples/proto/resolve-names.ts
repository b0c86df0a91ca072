import { rewrite } from 'sprig-peg';
import type { File, Member, Node } from './ast.js';

/** The context of a parse: the files that may be imported, by path, each as `syntax` gives it. */
export type Imports = { files: ReadonlyMap<string, File> } | undefined;

/** A scope of names: a package, or a type with what is nested in it. */
interface Namespace {
  fullName: string;
  isType: boolean;
  outer: Namespace | undefined;
  inner: Map<string, Namespace>;
}

/** The namespace `name` within `outer`, which is made if there is none yet. */
function within(outer: Namespace, name: string, isType: boolean): Namespace {
  const found = outer.inner.get(name) ?? { fullName: `${outer.fullName}.${name}`, isType, outer, inner: new Map() };
  outer.inner.set(name, found);
  return found;
}

function declareTypes(body: readonly (Member | File['body'][number])[], outer: Namespace): void {
  for (const each of body) {
    if (each.type === 'enum') within(outer, each.name, true);
    if (each.type === 'message') declareTypes(each.body, within(outer, each.name, true));
  }
}

/** Declares the file's package and types, and gives the package. */
function declareFile({ body }: File, root: Namespace): Namespace {
  const parts = body.find((each) => each.type === 'package')?.name.split('.') ?? [];
  const home = parts.reduce((outer, part) => within(outer, part, false), root);
  declareTypes(body, home);
  return home;
}

/** What `file` imports, and what those import publicly. A file that `imports` lacks is `undefined`. */
export function visibleFrom(file: File, imports: Imports): (File | undefined)[] {
  const paths = new Set(file.body.filter((each) => each.type === 'import').map(({ path }) => path));
  for (const path of paths) {
    for (const each of imports?.files.get(path)?.body ?? []) {
      if (each.type === 'import' && each.modifier === 'public') paths.add(each.path);
    }
  }
  return [...paths].map((path) => imports?.files.get(path));
}

/** The innermost scope that has a name's first part must have the rest too. A leading dot starts at the root. */
function lookUp(name: string, from: Namespace): Namespace | undefined {
  const isFull = name.startsWith('.');
  const parts = name.slice(isFull ? 1 : 0).split('.');
  const has = ({ inner }: Namespace) => (parts.length > 1 ? inner.has(parts[0]) : inner.get(parts[0])?.isType);
  let scope = from;
  while (scope.outer && (isFull || !has(scope))) scope = scope.outer;
  const found = parts.reduce<Namespace | undefined>((outer, part) => outer?.inner.get(part), scope);
  return found?.isType ? found : undefined;
}

/** Gives each reference to a known type its `fullName`, such as `.shop.Order.Line`. */
export const resolveNames = rewrite<Node, Node, Imports>()
  .scope((): Namespace => ({ fullName: '', isType: false, outer: undefined, inner: new Map() }))
  .enter({ type: 'file' }, (file, { scope, context }) => {
    for (const imported of visibleFrom(file, context)) if (imported) declareFile(imported, scope);
    return declareFile(file, scope);
  })
  .enter({ type: 'message' }, ({ name }, { scope }) => within(scope, name, true))
  .rule({ type: 'reference' }, (reference, { scope }) => {
    const found = lookUp(reference.name, scope);
    return found && { ...reference, fullName: found.fullName };
  });
