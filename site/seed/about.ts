import { richTextFromHtml as html, type Seeder } from "footlight";
import { callout } from "../components/callout";
import { people } from "../components/people";
import { text } from "../components/text";
import { standard } from "../layouts/standard";

const STORY = `<p>The loft was built in 1871 so that a schooner’s mainsail could be laid out flat. When the last sailmaker
  retired, a handful of neighbours borrowed the key, carried up eighty kitchen chairs and put on a play.</p>
  <p>The chairs have improved since then. The floor has not changed, and under the lights you can still see the chalk
  lines that the sails were cut to.</p>
  <h2>What we hold to</h2>
  <ol><li>One play in every two is new.<li>Everyone who works here is paid.<li>Nobody stays away because of the price.</ol>`;

export async function seedAbout(seed: Seeder): Promise<void> {
  const { id, block } = seed;
  const tour = block(callout, {
    heading: "The backstage tour",
    body: html("<p>Meet at the stage door at eleven on any Saturday. It takes an hour, and it is free.</p>"),
    link: { entry: id("visit") },
    linkText: "Find the stage door",
  });
  await seed.page({
    id: id("about"),
    parent: id("home"),
    title: "About",
    description: "How a sail loft became a theatre.",
    layout: standard,
    fields: {
      lead: "A room made for canvas and rope turned out to be just right for a stage.",
      picture: id("stage"),
    },
    sections: {
      main: [
        block(text, { body: html(STORY) }),
        block(people, { heading: "Who runs it", team: id("Leadership") }),
      ],
      sidebar: [tour],
    },
  });
  const ways = `<p>Try <a href="entry:${id("shows")}">what’s on</a>, or start again from the <a href="entry:${id("home")}">home page</a>.</p>`;
  await seed.page({
    parent: id("home"),
    id: id("not found"),
    slug: "_error404",
    title: "This page has left the stage",
    layout: standard,
    fields: { lead: "The address may be mistyped, or the run may have ended." },
    sections: { main: [block(text, { body: html(ways) })] },
  });
}
