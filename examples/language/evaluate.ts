import type { StageContext } from 'sprig-peg';
import type { Block, Expr, Statement, Variable } from './ast.js';
import { BUILTINS, calculate, describe, type Scope, type Value } from './values.js';

/**
 * All work costs steps: one for each statement and expression, and one for each character or list item that is
 * copied, compared or printed. So this bounds memory as well as time.
 */
export const MAX_STEPS = 5_000_000;

/** How deeply blocks, expressions and printed or compared lists may nest, counted through all the open calls. */
export const MAX_DEPTH = 1_000;

/** Thrown on reaching text that recovery skipped. */
class Halt extends Error {}

type Of<Type> = Extract<Expr, { type: Type }>;

class Machine {
  readonly printed: string[] = [];
  private steps = 0;
  private depth = 0;

  constructor(private readonly ctx: StageContext) {}

  /** Gives the value of the `return` that ended the block, if one did. */
  run({ statements }: Block, outer: Scope, names: Scope['names'] = new Map()): Value | undefined {
    const scope = { names, outer };
    for (const statement of statements) {
      this.spend(1, statement);
      if (statement.type === 'let') names.set(statement.name, undefined);
      if (statement.type === 'def') names.set(statement.name, { ...statement, type: 'closure', scope });
    }
    for (const statement of statements) {
      const returned = this.deeper(statement, () => this.execute(statement, scope));
      if (returned !== undefined) return returned;
    }
    return undefined;
  }

  private execute(statement: Statement, scope: Scope): Value | undefined {
    switch (statement.type) {
      case 'invalid':
        throw new Halt();
      case 'return':
        return this.value(statement.value, scope);
      case 'if':
        return this.run(this.holds(statement.test, scope) ? statement.body : statement.otherwise, scope);
      case 'while':
        while (this.holds(statement.test, scope)) {
          const returned = this.run(statement.body, scope);
          if (returned !== undefined) return returned;
        }
        break;
      case 'let':
        scope.names.set(statement.name, this.value(statement.value, scope));
        break;
      case 'assign':
        this.home(statement.target, scope).set(statement.target.name, this.value(statement.value, scope));
        break;
      case 'do':
        this.value(statement.value, scope);
    }
    return undefined;
  }

  private value(expr: Expr, scope: Scope): Value {
    return this.deeper(expr, (): Value => {
      switch (expr.type) {
        case 'invalid':
          throw new Halt();
        case 'literal':
          return expr.value;
        case 'variable':
          return this.home(expr, scope).get(expr.name) ?? null;
        case 'list':
          return expr.items.map((item) => this.value(item, scope));
        case 'unary':
          return expr.op === 'not' ? !this.holds(expr.operand, scope) : -this.number(expr.operand, scope);
        case 'binary':
          return this.operate(expr, this.value(expr.left, scope), this.value(expr.right, scope));
        case 'conditional':
          return this.value(this.holds(expr.test, scope) ? expr.yes : expr.no, scope);
        case 'index':
          return this.index(expr, scope);
        case 'call':
          return this.call(expr, scope);
      }
    });
  }

  /** The names among which this one has its value. */
  private home(variable: Variable, from: Scope): Scope['names'] {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      this.spend(1, variable);
      if (scope.names.get(variable.name) !== undefined) return scope.names;
      if (scope.names.has(variable.name)) this.fail(`${variable.name} is used before its let`, variable);
    }
    // Only a parse that recovers gets this far with an unknown name.
    throw new Halt();
  }

  private holds(expr: Expr, scope: Scope): boolean {
    const value = this.value(expr, scope);
    return typeof value === 'boolean' ? value : this.fail(`expected true or false, found ${describe(value)}`, expr);
  }

  private number(expr: Expr, scope: Scope): number {
    const value = this.value(expr, scope);
    return typeof value === 'number' ? value : this.fail(`expected a number, found ${describe(value)}`, expr);
  }

  private operate(expr: Of<'binary'>, a: Value, b: Value): Value {
    const { op } = expr;
    if (typeof a === 'number' && typeof b === 'number') {
      const result = calculate(op, a, b);
      if (Number.isFinite(Number(result))) return result;
      this.fail(b === 0 ? 'division by zero' : 'the result is too large', expr);
    }
    if (op === '==' || op === '!=') return this.equal(a, b, expr) === (op === '==');
    if (op === '+' && typeof a === 'string' && typeof b === 'string') {
      this.spend(a.length + b.length, expr);
      return a + b;
    }
    if (op === '+' && Array.isArray(a) && Array.isArray(b)) {
      this.spend(a.length + b.length, expr);
      return a.concat(b);
    }
    return this.fail(`${op} does not work on ${describe(a)} and ${describe(b)}`, expr);
  }

  private equal(a: Value, b: Value, at: Expr): boolean {
    this.spend(typeof a === 'string' ? a.length + 1 : 1, at);
    if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
    return a.length === b.length && this.deeper(at, () => a.every((item, index) => this.equal(item, b[index], at)));
  }

  private index(expr: Of<'index'>, scope: Scope): Value {
    const target = this.sequence(this.value(expr.target, scope), expr.target);
    const index = this.number(expr.index, scope);
    if (Number.isInteger(index) && index >= 0 && index < target.length) return target[index];
    return this.fail(`there is no index ${index} in ${describe(target)} of length ${target.length}`, expr.index);
  }

  private sequence(value: Value, at: Expr): string | Value[] {
    if (typeof value === 'string' || Array.isArray(value)) return value;
    return this.fail(`expected a list or a string, found ${describe(value)}`, at);
  }

  private call(expr: Of<'call'>, scope: Scope): Value {
    const callee = this.value(expr.callee, scope);
    if (callee === null || typeof callee !== 'object' || Array.isArray(callee)) {
      this.fail(`expected a function, found ${describe(callee)}`, expr.callee);
    }
    const args = expr.args.map((argument) => this.value(argument, scope));
    if (callee.type === 'builtin' && callee.name === 'print') {
      this.printed.push(args.map((value) => this.show(value, expr)).join(' '));
      return null;
    }
    const count = callee.type === 'closure' ? callee.parameters.length : 1;
    if (args.length !== count) {
      this.fail(`${callee.name} takes ${count} argument${count === 1 ? '' : 's'}, not ${args.length}`, expr);
    }
    if (callee.type === 'builtin') return this.sequence(args[0], expr.args[0]).length;
    const names = new Map(callee.parameters.map((name, index) => [name, args[index]]));
    return this.run(callee.body, callee.scope, names) ?? null;
  }

  private show(value: Value, at: Expr): string {
    let text: string;
    if (Array.isArray(value)) text = this.deeper(at, () => `[${value.map((item) => this.show(item, at)).join(', ')}]`);
    else text = typeof value === 'object' ? `<${value?.name ?? 'nothing'}>` : String(value);
    this.spend(text.length, at);
    return text;
  }

  private spend(steps: number, at: Expr | Statement): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) this.fail(`the program takes more than ${MAX_STEPS} steps`, at);
  }

  private deeper<T>(at: Expr | Statement, work: () => T): T {
    this.spend(1, at);
    if (++this.depth > MAX_DEPTH) this.fail(`the program nests more than ${MAX_DEPTH} levels deep`, at);
    const result = work();
    this.depth--;
    return result;
  }

  private fail(message: string, at: Expr | Statement): never {
    return this.ctx.fail(message, this.ctx.spanOf(at));
  }
}

/** Runs a program, and gives the lines that it printed. */
export function evaluate(program: Block, ctx: StageContext): string[] {
  const machine = new Machine(ctx);
  const names = new Map(BUILTINS.map((name): [string, Value] => [name, { type: 'builtin', name }]));
  try {
    machine.run(program, { names, outer: undefined });
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
  }
  return machine.printed;
}
