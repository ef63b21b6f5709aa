import { defineSeed } from "footlight";
import { seedAbout } from "./about";
import { seedHome } from "./home";
import { seedShows } from "./shows";
import { seedVisit } from "./visit";

export const playhouse = defineSeed("playhouse", async (seed) => {
  for (const step of [seedHome, seedShows, seedVisit, seedAbout]) await step(seed);
});
