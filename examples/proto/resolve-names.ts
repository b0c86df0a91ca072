import { type Declaration, rewrite } from 'sprig-peg';
import type { File, Member, Node } from './ast.js';

/** The context of a parse: the files that may be imported, by path, each as `syntax` gives it. */
export type Imports = { files: ReadonlyMap<string, File> } | undefined;

/** A scope of names: a package, or a type with what is nested in it. */
interface Namespace {
  fullName: string;
  isType: boolean;
  outer: Namespace | undefined;
  inner: Map<string, Namespace>;
  /** Of a type in this file. */
  declaration?: Declaration;
}

/** The namespace `name` within `outer`, which is made if there is none yet. */
function within(outer: Namespace, name: string, isType: boolean): Namespace {
  const found = outer.inner.get(name) ?? { fullName: `${outer.fullName}.${name}`, isType, outer, inner: new Map() };
  outer.inner.set(name, found);
  return found;
}

type OnType = (node: Extract<Member, { type: 'enum' | 'message' }>, namespace: Namespace) => void;

function addTypes(body: readonly (Member | File['body'][number])[], outer: Namespace, onType?: OnType): void {
  for (const each of body) {
    if (each.type !== 'enum' && each.type !== 'message') continue;
    const namespace = within(outer, each.name, true);
    onType?.(each, namespace);
    if (each.type === 'message') addTypes(each.body, namespace, onType);
  }
}

/** Adds the file's package and types to `root`, and gives the package. */
function addFile({ body }: File, root: Namespace, onType?: OnType): Namespace {
  const parts = body.find((each) => each.type === 'package')?.name.split('.') ?? [];
  const home = parts.reduce((outer, part) => within(outer, part, false), root);
  addTypes(body, home, onType);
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

/**
 * What each part of a name stands for. The innermost scope that has the first must have the rest too. A leading dot
 * starts at the root.
 */
function lookUp(parts: string[], isFull: boolean, from: Namespace): (Namespace | undefined)[] {
  const has = ({ inner }: Namespace) => (parts.length > 1 ? inner.has(parts[0]) : inner.get(parts[0])?.isType);
  let scope: Namespace | undefined = from;
  while (scope.outer && (isFull || !has(scope))) scope = scope.outer;
  return parts.map((part) => {
    scope = scope?.inner.get(part);
    return scope;
  });
}

/** The words by which an editor picks an icon, for the names that nothing refers to. */
const KINDS = {
  field: 'field',
  map: 'field',
  oneof: 'oneof',
  enumValue: 'enumMember',
  service: 'service',
  rpc: 'method',
};

const isMember = (node: Node): node is Extract<Node, { type: keyof typeof KINDS }> => node.type in KINDS;

/** Gives each reference to a known type its `fullName`, such as `.shop.Order.Line`, and tells an editor of every name. */
export const resolveNames = rewrite<Node, Node, Imports>()
  .scope((): Namespace => ({ fullName: '', isType: false, outer: undefined, inner: new Map() }))
  .enter({ type: 'file' }, (file, { scope, context, declare, spanOf }) => {
    for (const imported of visibleFrom(file, context)) if (imported) addFile(imported, scope);
    // A type may be used above its declaration, so the file declares them all first.
    return addFile(file, scope, (node, namespace) => {
      const where = { span: spanOf(node, 'name'), extent: spanOf(node) };
      const declaration = declare(node.name, { ...where, kind: node.type, detail: namespace.fullName.slice(1) });
      namespace.declaration ??= declaration;
    });
  })
  .enter({ type: 'message' }, ({ name }, { scope }) => within(scope, name, true))
  .rule({ type: 'reference' }, (reference, { scope, refer, spanOf }) => {
    const path = lookUp(reference.parts, reference.name.startsWith('.'), scope);
    for (const [index, step] of path.entries())
      if (step?.declaration) refer(step.declaration, spanOf(reference.parts, index));
    const found = path.at(-1);
    return found?.isType ? { ...reference, fullName: found.fullName } : undefined;
  })
  .rule({}, (node, { declare, spanOf }) => {
    if (!isMember(node)) return;
    const detail = node.type === 'field' ? `${node.holds.name} ${node.name} = ${node.number}` : undefined;
    declare(node.name, { span: spanOf(node, 'name'), kind: KINDS[node.type], detail });
  });
