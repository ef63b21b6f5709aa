import type { Section } from "footlight";

export const main: Section = { allow: ({ key }) => key !== "hero" && key !== "footer-column" };

export const footer: Section = { allow: ["footer-column"], max: 4, inheritable: true };
