import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { LIVE } from "#lib/publishing/stages";
import { findEntries } from "#lib/queries/find-entries";
import { checkAnswer, ROWS_PER_PAGE } from "../../content/employees";
import { jsonClient } from "../../measure/request";
import type { Api } from "../system";
import { dataOf, pageId } from "./documents";

interface Entry {
  readonly revision: string;
  readonly data: { readonly lastName?: string; readonly fields?: { readonly lead?: string } };
}

/** The API pages by cursor. This finds the one that a client would hold after walking there. */
export async function cursorBefore(caller: Caller, page: number): Promise<string> {
  const selection = { type: typeNamed(caller.model, "employee"), stage: LIVE };
  const window = { orderBy: ["lastName"], limit: 1, offset: (page - 1) * ROWS_PER_PAGE - 1 };
  return (await findEntries(caller, selection, window)).next ?? "";
}

export function apiAt(url: string, token: string, cursorFor: (page: number) => Promise<string>): Api {
  const call = jsonClient(`${url}/api/v1`, `Bearer ${token}`);
  const cursors = new Map<number, string>();
  return {
    async saveDraft(place, lead) {
      const path = `/entries/page/${pageId(place.number)}`;
      const baseRevision = (await call<Entry>("GET", `${path}?stage=draft&fields=title`)).json.revision;
      const { json, milliseconds } = await call<Entry>("PUT", path, {
        baseRevision,
        data: dataOf(place, lead),
      });
      if (json.data.fields?.lead !== lead) throw new Error("Footlight has not saved the lead.");
      return milliseconds;
    },
    async publish(place) {
      const body = { stage: LIVE, publish: [pageId(place.number)] };
      const { json, milliseconds } = await call<{ published: number }>("POST", "/releases", body);
      if (json.published !== 1)
        throw new Error(`Footlight has answered a release with ${JSON.stringify(json)}.`);
      return milliseconds;
    },
    async listEmployees(question) {
      const { page, search } = question;
      if (page > 1 && !cursors.has(page)) cursors.set(page, await cursorFor(page));
      const query = new URLSearchParams({
        order: "lastName",
        limit: String(ROWS_PER_PAGE),
        ...(page > 1 && { cursor: cursors.get(page) }),
        ...(search && { q: search }),
      });
      const { json, milliseconds } = await call<{ items: Entry[]; total: number }>(
        "GET",
        `/entries/employee?${query}`,
      );
      checkAnswer(
        question,
        json.total,
        json.items.map(({ data }) => data.lastName),
      );
      return milliseconds;
    },
  };
}
