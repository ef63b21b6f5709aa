import { richTextFromHtml as html, type Block, type Seeder } from "footlight";
import { callout } from "../components/callout";
import { card } from "../components/card";
import { carousel } from "../components/carousel";
import { footerColumn } from "../components/footer-column";
import { hero } from "../components/hero";
import { text } from "../components/text";
import { landing } from "../layouts/landing";
import { showCards } from "./shows";

export async function seedHome(seed: Seeder): Promise<void> {
  const { id, block } = seed;
  await seed.website({
    id: id("home"),
    title: "Saltmarsh Playhouse",
    description: "A 180-seat theatre in an old sail loft, with new plays and old favourites all year round.",
    domains: ["*"],
    layout: landing,
    sections: {
      top: [
        block(hero, {
          heading: "Big stories in a small room by the sea",
          text: "We make new plays and dust off old ones in a sail loft on the quay. No seat is more than nine rows from the stage.",
          picture: id("harbour"),
          link: { entry: id("shows") },
          linkText: "See what’s on",
        }),
      ],
      main: [
        block(text, {
          body: html(
            "<h2>This season</h2><p>Two new productions, and a Saturday morning behind the curtain.</p>",
          ),
        }),
        ...showCards(seed),
        block(card, {
          heading: "The backstage tour",
          eyebrow: "Every Saturday",
          text: "Climb to the fly floor, work the thunder sheet and stand where the actors stand.",
          picture: id("stage"),
          link: { entry: id("about") },
        }),
        block(callout, {
          heading: "Pay what you can, every Tuesday",
          body: html(
            "<p>Forty seats are held back for the door. Come from six, and pay whatever you can spare.</p>",
          ),
          link: { entry: id("visit") },
          linkText: "Plan your visit",
          isDark: true,
        }),
        block(carousel, {
          heading: "Make a day of it",
          slides: [
            { heading: "Walk the quay", caption: "The boats come in at about four.", picture: id("harbour") },
            {
              heading: "Climb the light",
              caption: "It is open whenever the causeway is dry.",
              picture: id("lighthouse"),
            },
            {
              heading: "Picnic in the orchard",
              caption: "Ten minutes up the lane, and free to all.",
              picture: id("orchard"),
            },
          ],
        }),
      ],
      footer: footerBlocks(seed),
    },
  });
}

function footerBlocks({ id, block }: Seeder): Block[] {
  const columns = {
    "Find us": `<p>The Sail Loft, 4 Curlew Quay<br>Saltmarsh</p><p><a href="entry:${id("visit")}">How to get here</a></p>`,
    "Box office":
      '<p>Open every day but Sunday.</p><p><a href="mailto:tickets@example.org">tickets@example.org</a></p>',
    "About this site":
      "<p>The Saltmarsh Playhouse is fictional. This is the example site that comes with Footlight.</p>",
  };
  return Object.entries(columns).map(([heading, body]) => block(footerColumn, { heading, body: html(body) }));
}
