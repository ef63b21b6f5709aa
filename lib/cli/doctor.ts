import { examine, SUBJECTS } from "#lib/doctor/examine";
import type { Finding } from "#lib/doctor/finding";
import type { Flags } from "#lib/server/settings";

const LABELS = { problem: "Problem", advice: "Advice " };

/** Prints each finding with its remedy, and says whether all is well. */
export async function doctor(flags: Flags & { readonly json?: boolean }): Promise<boolean> {
  const results = await examine(flags, process.env);
  const problems = Object.values(results)
    .flat()
    .filter(({ level }) => level === "problem").length;
  const verdict =
    problems === 0 ? "All is well." : `${problems} ${problems === 1 ? "problem" : "problems"} to fix.`;
  const lines = SUBJECTS.flatMap((subject) => linesAbout(subject, results[subject]));
  console.log(flags.json ? JSON.stringify(results, null, 2) : [...lines, "", verdict].join("\n"));
  return problems === 0;
}

function linesAbout(subject: string, findings: readonly Finding[] | undefined): string[] {
  const state = !findings
    ? "not checked"
    : findings.some(({ level }) => level === "problem")
      ? "not well"
      : "well";
  return [
    `${subject.replace(/^./, (first) => first.toUpperCase())}: ${state}`,
    ...(findings ?? []).flatMap(({ level, what, fix }) => [
      `  ${LABELS[level]}  ${what}`,
      `           ${fix}`,
    ]),
  ];
}
