// Random programs, each shuffled in two ways, against an independent model of the language.
//
//   PROPERTY_RUNS=50 PROPERTY_SEED=7 npx mocha --grep 'random programs'
//
// PROPERTY_RUNS is how many programs must show each rule.
import { expect } from 'chai';
import fc from 'fast-check';
import { layOut } from './layout.mjs';
import { mend } from './mend.mjs';
import { predict } from './model/predict.mjs';
import { FAULTS, RULES } from './model/rules.mjs';
import { weave } from './model/weave.mjs';
import { observe } from './observe.mjs';
import { drafts } from './programs.mjs';
import { sourceTexts } from './source-text.mjs';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 2);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);

const layoutSeed = fc.noShrink(fc.nat());

/** Passes drafts and the seeds of two layouts to `test`, until `runs` have met its precondition. */
async function forDrafts(stream, runs, test) {
  if (runs <= 0) return;
  await fc.assert(fc.asyncProperty(drafts, fc.tuple(layoutSeed, layoutSeed), test), {
    seed: SEED * 1000 + stream, numRuns: runs, unbiased: true, maxSkipsPerRun: 5000,
    reporter({ failed, errorInstance }) {
      // The error holds the shrunk program's text, which reads better than its data.
      if (failed) throw errorInstance ?? new Error('Too few random programs meet this rule.');
    },
  });
}

/** Builds and runs one layout. Whatever `check` throws gets the files, in the form of a `.case`. */
async function tryLayout(files, check) {
  const texts = sourceTexts(files);
  try {
    const outcome = await observe(texts);
    check(outcome);
    return outcome;
  } catch (error) {
    error.message += `\n\nPROPERTY_SEED=${SEED}\n${Object.entries(texts).map(([path, text]) => `-- ${path} --\n${text}`).join('\n')}\n`;
    throw error;
  }
}

/** Only fields and decorators have an order that follows from the order of files and declarations. */
function withoutOrder({ warnings, classes }) {
  const sorted = (each) => ({ ...each, initialised: each.initialised.toSorted(), decorators: each.decorators.toSorted() });
  return { warnings, classes: Object.fromEntries(Object.entries(classes).map(([name, each]) => [name, sorted(each)])) };
}

describe('random programs', function () {
  this.timeout(RUNS * 60_000);

  describe('behave as the model predicts, however they are shuffled, where', () => {
    const counts = new Map(RULES.map((rule) => [rule, 0]));

    // A program shows many rules, so each test makes only those that its rule still lacks.
    RULES.forEach((rule, index) => it(rule, async () => {
      await forDrafts(index, RUNS - counts.get(rule), async (draft, seeds) => {
        const { program } = mend(draft);
        const { met } = predict(program);
        fc.pre(met.includes(rule));
        const outcomes = [];
        for (const layout of seeds.map((seed) => layOut(program, seed))) {
          outcomes.push(await tryLayout(layout.files, (outcome) => expect(outcome).to.deep.equal(predict(layout.program).outcome)));
        }
        expect(withoutOrder(outcomes[0])).to.deep.equal(withoutOrder(outcomes[1]));
        for (const each of met) counts.set(each, counts.get(each) + 1);
      });
      expect(counts.get(rule)).to.be.at.least(RUNS);
    }));
  });

  describe('are refused, however they are shuffled, with', () => {
    Object.entries(FAULTS).forEach(([rule, code], index) => it(`${code} for: ${rule}`, async () => {
      await forDrafts(RULES.length + index, Math.ceil(RUNS / 2), async (draft, seeds) => {
        const { program, broken } = mend(draft, rule);
        fc.pre(broken);
        // Where the hierarchy is at fault the model has no classes, and so no opinion on what else is reported.
        const isComplete = weave(program).classes !== undefined;
        for (const seed of seeds) {
          await tryLayout(layOut(program, seed).files, ({ errors = [] }) => (isComplete ? expect(errors).to.deep.equal([code]) : expect(errors).to.include(code)));
        }
      });
    }));
  });
});
