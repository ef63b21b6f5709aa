"use server";

import { actionFor } from "#lib/server/perform";
import { listLanguages, readSource } from "#lib/translations/read-translations";
import { listUnpublishedSources, markTranslated, translate } from "#lib/translations/translate";

export const listLanguagesAction = actionFor(listLanguages);
export const readSourceAction = actionFor(readSource);
export const listUnpublishedSourcesAction = actionFor(listUnpublishedSources);
export const translateAction = actionFor(translate);
export const markTranslatedAction = actionFor(markTranslated);
