import { currentPage } from "footlight/react";

const ENGLISH = {
  dates: "en-GB",
  skip: "Skip to the content",
  main: "Main",
  footer: "Footer",
  language: "Language",
  signIn: "Sign in",
  account: "Your account",
  breadcrumbs: "Breadcrumbs",
  home: "Home",
  more: "Find out more",
  by: "By",
  categories: "Categories",
  everything: "Everything",
  noPosts: "There are no posts here yet.",
  morePosts: "More posts",
  newer: "Newer posts",
  older: "Older posts",
  search: "Search",
  searchPath: "search",
  results: (total: number, text: string): string =>
    `${total || "No"} ${total === 1 ? "result" : "results"} for “${text}”`,
  moreResults: "More results",
  previous: "Previous results",
  weekdays: "Monday to Friday",
  saturday: "Saturday",
  sunday: "Sunday",
  closed: "Closed",
};

const GERMAN: typeof ENGLISH = {
  dates: "de",
  skip: "Zum Inhalt",
  main: "Hauptmenü",
  footer: "Fußzeile",
  language: "Sprache",
  signIn: "Anmelden",
  account: "Ihr Konto",
  breadcrumbs: "Pfad",
  home: "Start",
  more: "Mehr erfahren",
  by: "Von",
  categories: "Rubriken",
  everything: "Alles",
  noPosts: "Hier gibt es noch keine Beiträge.",
  morePosts: "Weitere Beiträge",
  newer: "Neuere Beiträge",
  older: "Ältere Beiträge",
  search: "Suchen",
  searchPath: "suche",
  results: (total, text) => `${total || "Keine"} Treffer für „${text}“`,
  moreResults: "Weitere Treffer",
  previous: "Vorige Treffer",
  weekdays: "Montag bis Freitag",
  saturday: "Samstag",
  sunday: "Sonntag",
  closed: "Geschlossen",
};

/** The views' own words, in the language of the page. */
export function words(): typeof ENGLISH {
  return currentPage().language.startsWith("de") ? GERMAN : ENGLISH;
}
