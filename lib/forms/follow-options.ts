import { z } from "zod";
import { optionsIn } from "#lib/fields/condition/index";
import type { Values } from "#lib/fields/contract";

const storedCondition = z.looseObject({
  question: z.string(),
  is: z.string().min(1),
  /** Only while its option is missing, which keeps the form from being published: the options when it was last there. */
  formerOptions: z.array(z.string()).optional(),
});

const questionsOf = ({ questions }: Values): readonly Values[] =>
  z.array(z.looseObject({})).safeParse(questions).data ?? [];

/**
 * A condition names its option by its text. This gives a form's data with each condition following an option that has
 * been renamed or translated since the earlier data, also if that took several saves.
 */
export function followRenamedOptions(data: Values, earlier: Values): Values {
  const questions = questionsOf(data);
  const earlierQuestions = questionsOf(earlier);
  const withId = (list: readonly Values[], id: unknown): Values | undefined =>
    list.find((one) => one.id === id);

  const follow = (question: Values): Values => {
    const given = storedCondition.safeParse(question.showIf).data;
    const asked = given && withId(questions, given.question);
    if (!given || !asked) return question;
    const { formerOptions, ...condition } = given;
    const options = optionsIn(asked.options);
    if (options.includes(condition.is)) return formerOptions ? { ...question, showIf: condition } : question;
    const former = [
      optionsIn(withId(earlierQuestions, condition.question)?.options),
      formerOptions,
      storedCondition.safeParse(withId(earlierQuestions, question.id)?.showIf).data?.formerOptions,
    ].find((list) => list?.includes(condition.is));
    if (!former) return question;
    const is = newTextOf(condition.is, former, options);
    return {
      ...question,
      showIf: is === undefined ? { ...condition, formerOptions: former } : { ...condition, is },
    };
  };

  const followed = questions.map(follow);
  return followed.some((one, index) => one !== questions[index]) ? { ...data, questions: followed } : data;
}

/** An option counts as renamed if as many new ones stand in the place of it and of the neighbours that went with it. */
function newTextOf(option: string, before: readonly string[], after: readonly string[]): string | undefined {
  const kept = new Set(before.filter((one) => after.includes(one)));
  const anchor = before.slice(0, before.indexOf(option)).findLast((one) => kept.has(one));
  const changedIn = (options: readonly string[]): string[] => {
    const rest = options.slice(anchor === undefined ? 0 : options.indexOf(anchor) + 1);
    const end = rest.findIndex((one) => kept.has(one));
    return end < 0 ? rest : rest.slice(0, end);
  };
  const removed = changedIn(before);
  const added = changedIn(after);
  return removed.length === added.length ? added[removed.indexOf(option)] : undefined;
}
