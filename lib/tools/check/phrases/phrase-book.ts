// Works out a few phrases for every node of a grammar, from the leaves up. The work for a node is in proportion to the
// number of its children, so the whole is linear in the size of the grammar.
import { type Facts, sweep } from '../../../atoms/analysis/facts.js';
import { NOTHING } from '../../../atoms/analysis/yields.js';
import { maskOf } from '../../../atoms/mask.js';
import type { ActsAsBody, Gives, Probe } from '../../../atoms/node.js';
import { patternOf } from '../../../atoms/regexp-analysis.js';
import { foldRegExp } from '../../../atoms/regexp-fold.js';
import { hasRole } from '../../../syntax/marks.js';
import { speltCommentsOf } from '../../../syntax/spelt-comments.js';
import { cached } from '../../../text/cached.js';
import type { Sampler } from '../../generate/sampler.js';
import { Combiner, type Loss } from './combiner.js';
import {
  captured,
  DEDENT,
  END_OF_INPUT,
  GAP,
  INDENT,
  NEXT_LINE,
  NO_CAPTURES,
  type Phrase,
  plain,
  render,
  SOFT_SPACE,
  silent,
} from './phrase.js';
import { SHORT_TEXTS } from './regexp-texts.js';

/** What a capture holds matters little to the nodes around it, so it passes on only this many phrases. */
const PER_CAPTURE = 3;
/** How often a random text is tried, for a node whose own phrases it refuses. */
const RANDOM_TRIES = 3;

const SPACE = maskOf(' '.charCodeAt(0));

const PROBE_MARKS: Partial<Record<Probe, string>> = {
  eof: END_OF_INPUT,
  indent: INDENT,
  aligned: NEXT_LINE,
  afterLineBreak: NEXT_LINE,
};

function replaced(phrases: readonly Phrase[], gives: Gives): Phrase[] {
  if (gives === 'nothing') return phrases.slice(0, 1).map(({ text }) => silent(text));
  if (typeof gives === 'object') return phrases.slice(0, 1).map(({ text }) => ({ ...plain(gives.text), text }));
  return phrases.map((phrase) => {
    const source = phrase.spelling.endsWith(GAP) ? render(phrase).trimEnd() : render(phrase);
    const value = gives === 'source' ? source : source.slice(1, -1);
    return { text: phrase.text, isText: true, value, spelling: phrase.isText ? phrase.spelling : value };
  });
}

export class PhraseBook {
  /** The suspected losses of text, by the node that causes them. */
  readonly losses = new Map<Facts, readonly Loss[]>();
  readonly #phrases = new Map<Facts, readonly Phrase[]>();
  /** The text of the first `capture` of each name. */
  readonly #captured = new Map<string, string>();
  readonly #pipelines = new Map<Facts, number>();

  constructor(private readonly sampler: Sampler) {
    const { all } = sampler.program.analysis;
    const seemsComment = speltCommentsOf(sampler.program);
    // A node in a cycle is worked out again for as long as that gives it more phrases.
    const most = new Map<Facts, number>();
    sweep(all, (facts) => {
      const combiner = new Combiner(facts);
      const phrases = this.#withSoftSpace(facts, this.#compose(facts, combiner));
      // To drop a comment or space is no loss.
      const isTrivia = hasRole(facts.node, 'comment') || hasRole(facts.node, 'space') || seemsComment(facts);
      this.#phrases.set(facts, isTrivia ? phrases.map((each) => ({ ...each, spelling: '' })) : phrases);
      const { losses } = combiner;
      if (losses.length > 0) this.losses.set(facts, losses);
      const grew = phrases.length > (most.get(facts) ?? 0);
      if (grew) most.set(facts, phrases.length);
      return grew;
    });
  }

  /** The node's phrases, simplest first. There are none if no short text was found for it. */
  of(facts: Facts): readonly Phrase[] {
    return this.#phrases.get(facts) ?? [];
  }

  /** Whether the node, run by itself, matches all of the text. */
  matches(facts: Facts, text: string): boolean {
    return this.sampler.runner.matchLength(facts, text) === text.length;
  }

  #compose(facts: Facts, combiner: Combiner): readonly Phrase[] {
    const { node, children } = facts;
    const parts = children.map((child) => this.of(child));
    const [body] = parts;
    switch (node.kind) {
      case 'str':
        return [plain(node.text)];
      case 'match': {
        const pattern = patternOf(node);
        const phrases = foldRegExp(SHORT_TEXTS, pattern).map(plain);
        return pattern.term.type === 'char' ? phrases : this.#accepted(facts, phrases);
      }
      case 'probe':
        return node.probe === 'stray' ? [] : [silent(PROBE_MARKS[node.probe] ?? '')];
      case 'look':
        return [silent('')];
      case 'skip': {
        const isSpace = children[0].node.kind === 'repeat' && this.matches(facts, ' ');
        return [{ ...silent(isSpace ? ' ' : ''), spelling: GAP }];
      }
      case 'seq': {
        const phrases = combiner.sequence(parts);
        return children[0]?.node.kind === 'look' ? this.#preferAccepted(facts, phrases) : phrases;
      }
      case 'anyOrder':
        return combiner.sequence(parts);
      case 'alt':
        return combiner.choice(parts);
      case 'repeat':
        return combiner.repetition(body, node.min, node.max);
      case 'maybe':
        return combiner.choice([body, [facts.absent === NOTHING ? silent('') : NO_CAPTURES]]);
      case 'as':
        return body.slice(0, PER_CAPTURE).map((phrase) => captured(`${node.name}:`, phrase));
      case 'item':
        return body.slice(0, PER_CAPTURE).map((phrase) => captured(node.ruleNode ? phrase.text : '', phrase));
      case 'piped': {
        // Each pipeline may give another value for the same tree.
        const id = cached(this.#pipelines, facts, () => this.#pipelines.size);
        return body.slice(0, PER_CAPTURE).map((phrase) => captured(`|${id}`, phrase));
      }
      case 'yield':
        return replaced(body, node.gives);
      case 'check':
        return node.check.type === 'unclosed' ? [] : this.#accepted(facts, body);
      // Text that is remembered for a `backref`, such as the tag of a here-document, is a delimiter and no loss.
      case 'capture':
        if (body.length > 0 && !this.#captured.has(node.name)) this.#captured.set(node.name, body[0].text.trimEnd());
        return body.slice(0, 1).map((phrase) => (phrase.isText ? { ...phrase, spelling: '' } : phrase));
      case 'backref':
        return [{ ...plain(this.#captured.get(node.name) ?? node.default ?? ''), spelling: '' }];
      case 'scope':
        return node.of === 'captures' ? body : body.map((phrase) => ({ ...phrase, text: phrase.text + DEDENT }));
      case 'nested': {
        const inner = parts[1].map((phrase) => ({ ...phrase, text: phrase.text.replaceAll(END_OF_INPUT, '') }));
        return this.#preferAccepted(facts, inner);
      }
      // What a `dynamic` yields is not known. It counts as text that is no loss.
      case 'dynamic':
        return this.#accepted(facts, [])
          .slice(0, 1)
          .map((phrase) => ({ ...phrase, spelling: '' }));
      case 'precedence':
        return parts[1];
      default:
        node.kind satisfies ActsAsBody | 'commit' | 'operator' | 'backtracking' | 'set' | 'fail';
        return body ?? [];
    }
  }

  /** Where the grammar spells out its own optional space, the empty phrase becomes one that can part two words. */
  #withSoftSpace(facts: Facts, phrases: readonly Phrase[]): readonly Phrase[] {
    const isOptionalSpace =
      phrases[0]?.text === '' && !facts.captures && facts.consumes & SPACE && this.matches(facts, ' ');
    return isOptionalSpace ? phrases.with(0, { ...phrases[0], text: SOFT_SPACE }) : phrases;
  }

  /** The phrases that the node matches. If there are none, a random text may stand in for them. */
  #accepted(facts: Facts, phrases: readonly Phrase[]): readonly Phrase[] {
    const accepted = phrases.filter((phrase) => this.matches(facts, render(phrase)));
    if (accepted.length > 1 || facts.captures) return accepted;
    if (facts.node.kind === 'match' && accepted.length === phrases.length && accepted.length > 0) return accepted;
    const texts = Array.from({ length: RANDOM_TRIES }, () => this.sampler.sampleOf(facts));
    const others = new Set(texts.filter((text) => text !== undefined && text !== accepted[0]?.text) as string[]);
    const all = [...accepted, ...Array.from(others, plain)];
    // A RegExp that looks at the text around it may match nothing by itself.
    return all.length > 0 || facts.node.kind !== 'match' ? all : phrases;
  }

  /** The phrases that the node matches by itself. If there are none, it probably depends on what follows. */
  #preferAccepted(facts: Facts, phrases: readonly Phrase[]): readonly Phrase[] {
    if (phrases.length < 2 || facts.cycle) return phrases;
    const accepted = phrases.filter((phrase) => this.matches(facts, render(phrase)));
    return accepted.length > 0 ? accepted : phrases;
  }
}
