import { count, countDistinct, eq, lt, sql, sum } from "drizzle-orm";
import {
  content,
  defineAction,
  defineJob,
  defineListener,
  field,
  Refusal,
  scheduleJob,
  transaction,
} from "footlight";
import { db, viewOf } from "footlight/db";
import { Banknote, TrendingUp } from "footlight/icons";
import { employee, POUNDS } from "./employee";
import { payChanges } from "./tables";

interface Raise {
  readonly id: string;
  readonly percent: number;
}

/** The draft and the record of pay change together, or neither does. */
function raise({ id, percent }: Raise): Promise<void> {
  return transaction(async () => {
    const person = await content.get(employee, id, { stage: "draft" });
    if (!person?.data.salary) throw new Refusal("invalid", "There is no salary to raise.");
    const salary = Math.round(person.data.salary * (100 + percent)) / 100;
    await content.update(employee, id, { salary }, { baseRevision: person.revision });
    await db().insert(payChanges).values({ employee: id, salary });
  });
}

export const applyRaise = defineJob<Raise>("apply-raise", {
  label: "Apply a scheduled raise",
  needsPayload: true,
  subject: ({ id, percent }) => ({ entries: [id], text: `A raise of ${percent}%` }),
  run: ({ payload }) => payload && raise(payload),
});

export const giveRaise = defineAction("give-raise", {
  label: "Give a raise",
  icon: TrendingUp,
  entity: employee,
  fields: {
    percent: field.decimal({ required: true, min: 0.1, max: 50, decimals: 1 }),
    from: field.dateTime({ help: "Leave this empty to give it now." }),
  },
  async run({ entry: { id, title }, values: { percent, from } }) {
    const payload = { id, percent: percent ?? 0 };
    await (from ? scheduleJob(applyRaise, { at: new Date(from), payload }) : raise(payload));
    return `${title} ${from ? "will get" : "has"} a raise of ${percent}%.`;
  },
});

export const payroll = defineAction("payroll", {
  label: "Add up the payroll",
  description: "The salaries of all published employees, and how much of their pay is on record.",
  icon: Banknote,
  permission: "employee:read",
  async run() {
    const staff = viewOf(employee, { stage: "live" });
    const [pay] = await db()
      .select({ total: sum(staff.salary).mapWith(Number) })
      .from(staff);
    const [known] = await db()
      .select({ records: count(), people: countDistinct(staff.id) })
      .from(payChanges)
      .innerJoin(staff, eq(staff.id, payChanges.employee));
    const total = (pay?.total ?? 0).toLocaleString("en-GB", POUNDS);
    return `The payroll is ${total} a year. There are ${known?.records} records of pay, for ${known?.people} people.`;
  },
});

export const recordStartingPay = defineListener("record-starting-pay", {
  on: ["published"],
  types: [employee],
  async run({ entries }) {
    for (const { id, data } of entries) {
      if (data.salary === null || (await db().$count(payChanges, eq(payChanges.employee, id))) > 0) continue;
      await db().insert(payChanges).values({ employee: id, salary: data.salary });
    }
  },
});

export const forgetOldPay = defineJob("forget-old-pay", {
  label: "Forget pay from over six years ago",
  cron: "30 2 * * *",
  async run({ log }) {
    const { rowCount } = await db()
      .delete(payChanges)
      .where(lt(payChanges.changedAt, sql`now() - interval '6 years'`));
    log.info(`Deleted ${rowCount} records of pay.`);
  },
});
