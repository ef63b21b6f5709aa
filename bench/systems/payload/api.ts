import { checkAnswer, ROWS_PER_PAGE } from "../../content/employees";
import { jsonClient } from "../../measure/request";
import { ADMINISTRATOR, type Api } from "../system";
import { dataOf, idOf } from "./documents";

const SEARCHED = ["firstName", "lastName", "email", "jobTitle"];

interface Written {
  readonly doc: { readonly lead: string; readonly _status: string };
}

/** Every call has depth 0, since Footlight's API resolves no references either. */
export async function apiAt(url: string): Promise<Api> {
  const { token } = (await jsonClient(url)<{ token: string }>("POST", "/api/users/login", ADMINISTRATOR))
    .json;
  const call = jsonClient(`${url}/api`, `JWT ${token}`);
  return {
    async saveDraft(place, lead) {
      const path = `/pages/${idOf(place.number)}?depth=0&draft=true`;
      const { json, milliseconds } = await call<Written>("PATCH", path, {
        ...dataOf(place, lead),
        _status: "draft",
      });
      if (json.doc.lead !== lead) throw new Error("Payload has not saved the lead.");
      return milliseconds;
    },
    async publish(place) {
      const path = `/pages/${idOf(place.number)}?depth=0`;
      const { json, milliseconds } = await call<Written>("PATCH", path, { _status: "published" });
      if (json.doc._status !== "published") throw new Error("Payload has not published the page.");
      return milliseconds;
    },
    async listEmployees(question) {
      const { page, search } = question;
      const query = new URLSearchParams([
        ...Object.entries({ sort: "lastName", depth: "0", limit: String(ROWS_PER_PAGE), page: String(page) }),
        ...(search ? SEARCHED.map((name, index) => [`where[or][${index}][${name}][like]`, search]) : []),
      ]);
      type List = { docs: { lastName: string }[]; totalDocs: number };
      const { json, milliseconds } = await call<List>("GET", `/employees?${query}`);
      checkAnswer(
        question,
        json.totalDocs,
        json.docs.map(({ lastName }) => lastName),
      );
      return milliseconds;
    },
  };
}
