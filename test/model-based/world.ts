import { expect } from "vitest";
import { isRefusal } from "#lib/operations/refusal";
import { visit } from "#lib/pages/visit";
import { anonymous } from "../authors";
import { differenceOf, isPage, isTemplate, linksIn, markersIn, pathOf, snapshotOf, STAGES } from "./observe";

/** Mulberry32. */
function randomFrom(seed) {
  return () => {
    let bits = (seed += 0x6d2b79f5);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const idsIn = (list) => (list?.items ?? []).map(({ id }) => id).sort();

/** One run: the site as it stands, and the model of which typed words each stage may show. */
export class World {
  /** How often each kind of step, and each thing worth seeing, has happened. */
  seen = {};
  /** By marker, the entries in whose drafts an author has put it knowingly. */
  holders = new Map();
  /** By stage, the markers that an author has published there. */
  published = { preview: new Set(), live: new Set() };
  approved = new Set();
  /** The changes that can be rolled back. */
  history = [];
  now;
  #count = 0;

  constructor(desk, seed) {
    this.desk = desk;
    this.caller = desk.caller;
    this.random = randomFrom(seed);
  }

  note = (name) => void (this.seen[name] = (this.seen[name] ?? 0) + 1);
  chance = (share) => this.random() < share;
  pick = (items) => items[Math.floor(this.random() * items.length)];
  name = (word) => `${word} ${++this.#count}`;
  look = async () => (this.now = await snapshotOf(this.caller.pool));
  /** One of the stage's entries that pass a test. */
  any = (test = () => true, stage = "draft") => this.pick([...this.now[stage].values()].filter(test));

  /** Types a word that has never been typed before into a draft. */
  async type(entry, section = "main", link = undefined) {
    const text = `marker${++this.#count}`;
    this.holders.set(text, new Set([entry.id]));
    const { data } = await this.desk.draft(entry.id);
    const block = { id: section, type: "note", fields: { text, ...(link && { link: { entry: link } }) } };
    const typed = isTemplate(entry)
      ? { description: text }
      : isPage(entry)
        ? { sections: { ...data.sections, [section]: [block] } }
        : { text, ...(link && entry.type === "post" && { see: link }) };
    await this.desk.edit(entry.id, typed);
  }

  /** The author has knowingly copied what is in `source` into another draft. */
  share(source, copy) {
    for (const marker of markersIn(source.data))
      if (this.holders.get(marker).has(source.id)) this.holders.get(marker).add(copy);
  }

  /**
   * Makes a change as the admin does, and checks it against its impact. `from` is where its content comes from, and
   * `reaches` the stages that it may change. It gives nothing if the change was refused.
   */
  async change(
    operation,
    input,
    { selected, from, reaches = STAGES, drafts, takesAlong = from !== undefined },
  ) {
    const ask = async (more) => {
      const before = this.now;
      const answer = await operation(this.caller, { ...input, ...more, listsAll: true }).catch((error) => {
        if (!isRefusal(error)) throw error;
        this.note(`refused: ${error.code}`);
      });
      if (!answer?.isDone) expect(await this.look(), "What is not done changes nothing.").toEqual(before);
      return answer;
    };
    let impact = (await ask({ dryRun: true }))?.impact;
    const offered = (impact?.stages ?? []).flatMap(({ missing }) => missing.items);
    const wanted = offered.filter(({ obstacle, isParent }) => !obstacle && (isParent || this.chance(0.6)));
    if (takesAlong && wanted.length > 0) {
      input = { ...input, alongside: [...new Set(wanted.map(({ id }) => id))] };
      impact = (await ask({ dryRun: true }))?.impact;
    }
    if (!impact) return undefined;
    if (impact.refusal)
      return void expect((await ask({ confirmed: impact.fingerprint }))?.isDone).toBeFalsy();

    const going = impact.stages.flatMap((on) => [...idsIn(on.appearing), ...idsIn(on.changing)]);
    if (impact.needsConfirmation && from === "draft" && !drafts && going.length > 0 && this.chance(0.3)) {
      await this.type(this.now.draft.get(this.pick(going)));
      await this.look();
      const answer = await ask({ confirmed: impact.fingerprint });
      expect(answer?.isDone, "What a colleague has typed since is not confirmed.").toBeFalsy();
      this.note("outdated confirmation");
      if (!answer) return undefined;
      impact = answer.impact;
    }

    const before = this.now;
    let answer = await ask({});
    expect(answer?.isDone).toBe(!impact.needsConfirmation);
    this.note(answer.isDone ? "one click" : "confirmation");
    if (!answer.isDone) answer = await ask({ confirmed: impact.fingerprint });
    expect(answer?.isDone, "The confirmed change goes through.").toBe(true);
    const after = await this.look();
    for (const stage of STAGES) {
      if (!reaches.includes(stage)) expect(after[stage], `${stage} is left alone.`).toEqual(before[stage]);
      await this.#compare(stage, impact, before, after, { selected, from });
      if (from && reaches.includes(stage)) this.#publish(stage, impact, drafts ?? before[from], from);
    }
    const stage = answer.changedStages.at(-1);
    if (answer.result.number && stage)
      this.history.push({ number: answer.result.number, stage, before, after });
    return { ...answer, before, after };
  }

  /** The words in the versions that the author was shown, and has put there knowingly, may now be on the stage. */
  #publish(stage, impact, versions, from) {
    const said = impact.stages.find((on) => on.stage === stage);
    for (const id of [...idsIn(said?.appearing), ...idsIn(said?.changing)]) {
      for (const marker of markersIn(versions.get(id)?.data))
        if (from === "draft" ? this.holders.get(marker).has(id) : this.published[from].has(marker))
          this.published[stage].add(marker);
    }
  }

  async #compare(stage, impact, before, after, { selected, from }) {
    const said = impact.stages.find((on) => on.stage === stage) ?? {};
    const real = differenceOf(before[stage], after[stage]);
    const deleted = [...before.draft.keys()].filter((id) => !after.draft.has(id));
    const lost = (id) =>
      linksIn(after[stage].get(id)).some((target) => target !== id && real.disappearing.includes(target)) ||
      linksIn(before[stage].get(id)).some((target) => deleted.includes(target));
    const expected = { ...real, losing: [...after[stage].keys()].filter(lost) };
    for (const [kind, ids] of Object.entries(expected)) {
      expect(idsIn(said[kind]), `${kind} on ${stage}`).toEqual(ids);
      if (ids.length > 0) this.note(kind);
    }
    expect(idsIn(impact.drafts.deleted)).toEqual(deleted);
    expect(idsIn(impact.drafts.restored)).toEqual(
      [...after.draft.keys()].filter((id) => !before.draft.has(id)),
    );

    const missing = idsIn(said.missing);
    const dangling = (from ? [...real.appearing, ...real.changing] : [])
      .flatMap((id) => linksIn(after[stage].get(id)))
      .filter((id) => !after[stage].has(id) && !before[stage].has(id));
    expect(missing, `missing on ${stage}`).toEqual(expect.arrayContaining(dangling));
    expect(missing.filter((id) => after[stage].has(id))).toEqual([]);
    if (missing.length > 0) this.note("missing");

    if (!impact.needsConfirmation) {
      const ownerOf = (entry) => (entry.type === "remark" ? entry.parent : entry.id);
      const isMore = (id) =>
        !selected.includes(id) && !selected.includes(ownerOf(after[stage].get(id) ?? before[stage].get(id)));
      expect(
        [...Object.values(expected).flat().filter(isMore), ...dangling],
        "One click does no more.",
      ).toEqual([]);
    }
    const placed = [...(said.appearing?.items ?? []), ...(said.moving?.items ?? [])];
    for (const { id, url } of placed)
      expect(url && new URL(url).pathname).toBe(
        pathOf(after[stage], after[stage].get(id))?.replace(/^$/, "/") ?? null,
      );
    const page = placed.find(({ id, type }) => type === "page" && !isTemplate(after[stage].get(id)));
    if (page) {
      const { lineage } = await visit({ ...this.caller, actor: anonymous, stage }, new URL(page.url));
      expect(lineage?.at(-1)?.id, `A visitor finds it at ${page.url}.`).toBe(page.id);
    }
  }

  /** What Live has shown is public, so it may be anywhere. */
  checkMarkers() {
    for (const stage of STAGES) {
      for (const { title, type, data } of this.now[stage].values()) {
        const leaked = markersIn(data).filter(
          (one) => !this.published[stage].has(one) && !this.published.live.has(one),
        );
        expect(leaked, `"${title}" on ${stage} shows words that nobody published.`).toEqual([]);
        if (type === "notice" && stage === "live")
          expect(
            markersIn(data).filter((one) => !this.approved.has(one)),
            `"${title}" shows unapproved words.`,
          ).toEqual([]);
      }
    }
  }
}
