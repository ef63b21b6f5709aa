/** A cookie, so that the server sends each page in the chosen theme and nothing flashes. */
export const THEME_COOKIE = "footlight.theme";

export type Theme = "system" | "light" | "dark";
