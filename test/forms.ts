import { defineForms } from "footlight";
import { listSubmissions } from "#lib/forms/submissions";
import { readRanges } from "#lib/outbound/guard";
import { deskFor } from "./desk";
import { serveFront } from "./front";
import { modelWith } from "./model";

export const QUESTIONS = [
  { id: "name", type: "question-text", label: "Name", isRequired: true },
  { id: "email", type: "question-email", label: "Email" },
  { id: "sum", type: "question-number", label: "Sum" },
  { id: "file", type: "question-file", label: "File", maxMb: 10 },
];

export const modelFor = (options?, site = {}) =>
  modelWith({}, { modules: [...modelWith().modules.values(), defineForms(options)], ...site });

export async function sendTo(origin, id, values, headers = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(values)) body.append(name, value);
  const response = await fetch(`${origin}/contact?_form=${id}`, {
    method: "POST",
    body,
    headers,
    redirect: "manual",
  });
  return response.status === 501
    ? Object.fromEntries((await response.json()).map(([name, [key]]) => [name, key]))
    : (response.headers.get("location") ?? response.status);
}

/** A published form on a server without Next.js. */
export async function openForm(author, data = {}, options?, site?) {
  const desk = deskFor({ ...author, model: modelFor(options, site), allowedRanges: readRanges("loopback") });
  const id = await desk.add("form", { title: "Contact", questions: QUESTIONS, ...data });
  await desk.publish(id);
  const served = await serveFront(author.pool, desk.caller);
  return {
    ...{ ...served, desk, id, thanks: `/contact?_sent=${id}#form-${id}` },
    send: (values, headers?) => sendTo(served.origin, id, values, headers),
    stored: async (filter = {}) => (await listSubmissions(desk.caller, filter)).items,
  };
}
