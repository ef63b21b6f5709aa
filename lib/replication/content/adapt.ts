import { fingerprintOf } from "#lib/content/align/fingerprint";
import { findUndeclared } from "#lib/content/align/undeclared";
import { linksOf } from "#lib/content/point-heads";
import { derive } from "#lib/content/revisions";
import { isFromNewerCode, upgraded } from "#lib/content/upgrade";
import { earlierNames } from "#lib/fields/field-set";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { causeOf } from "#lib/operations/errors";
import { type Fingerprints, Setback } from "../wire/protocol";
import type { EntryParcel } from "./parcel";

const known = new WeakMap<Model, Fingerprints>();

export function fingerprintsOf(model: Model): Fingerprints {
  const found =
    known.get(model) ??
    Object.fromEntries([...model.types].map(([key, type]) => [key, fingerprintOf(model, type)]));
  known.set(model, found);
  return found;
}

/** The types that the other side declares differently, or that only one side has. */
export function looseTypes(model: Model, others: Fingerprints): string[] {
  const own = fingerprintsOf(model);
  return Object.keys({ ...own, ...others })
    .filter((key) => own[key] !== others[key])
    .sort();
}

/** The type that has this key, or had it under the other side's code. */
export function typeOnceNamed({ types }: Model, key: string): EntryType | undefined {
  return types.get(key) ?? [...types.values()].find(({ entity }) => earlierNames(entity ?? {}).includes(key));
}

/** An entry from an author with other code, as this code would have stored it. What it can't show faithfully is held. */
export function adapt(model: Model, parcel: EntryParcel): EntryParcel {
  const hold = (cause: string): never => {
    throw new Setback(
      "held",
      `"${parcel.title}" ${cause}. Run the same code on the instance as on the author.`,
    );
  };
  const type =
    typeOnceNamed(model, parcel.type) ?? hold(`is of the type "${parcel.type}", which is not declared there`);
  if (isFromNewerCode(type, parcel.data, parcel.reading.version))
    hold("has had an upgrade that is not declared there");
  let adapted: EntryParcel;
  try {
    const locale = parcel.locale ?? (type.isLocalized ? (model.locales[0]?.code ?? null) : null);
    const content = {
      ...parcel,
      locale,
      type: type.key,
      data: upgraded(type, parcel.data, parcel.modelVersion),
    };
    adapted = { ...content, ...derive(type, content), links: linksOf(type, content.data) };
  } catch (error) {
    return hold(`can't be read there (${causeOf(error)})`);
  }
  const stray = findUndeclared(model, type, adapted.data).find(
    (one) => !parcel.reading.undeclared.includes(one),
  );
  return stray ? hold(`holds ${stray} there`) : adapted;
}
