"use client";

import { useSyncExternalStore } from "react";

function subscribe(watcher: () => void): () => void {
  addEventListener("languagechange", watcher);
  return () => removeEventListener("languagechange", watcher);
}

/** Some systems report a language such as "en-US@posix", which `Intl` refuses. */
function readLocale(): string {
  try {
    return new Intl.Locale(navigator.language).toString();
  } catch {
    return "en";
  }
}

/** The locale in which the author writes numbers. The admin's own words are English, whatever it is. */
export function useBrowserLocale(): string {
  return useSyncExternalStore(subscribe, readLocale, () => "en");
}
