import { content, defineSeed, richTextFromHtml as html } from "footlight";
import { pageList } from "../components/page-list";
import { text } from "../components/text";
import { standard } from "../layouts/standard";
import { terms } from "./area";
import { unlessHomeless } from "../seed/homeless";

const TERMS = `<h2>Your membership</h2>
<p>Membership is free, and is for one person. Keep your password to yourself.</p>
<h2>What we keep</h2>
<p>We keep your name, your email address and what you tell us in your profile. You can change or delete all of it
from your account page, at any time.</p>`;

const GREEN_ROOM = `<h2>Open rehearsals</h2>
<p>On the Thursday before each opening, members can watch the last hour of rehearsal from the gallery. Come to the
stage door at four, and wear quiet shoes.</p>
<h2>Early booking</h2>
<p>The box office takes members’ bookings a week before anyone else’s. Give your name when you call.</p>`;

const SUPPER = `<p>After each first night we lay a long table on the stage, among the scenery. Patrons and the company
eat together, and nobody gives a speech.</p>`;

export const membersSeed = defineSeed("members", async (seed) => {
  const { id, block } = seed;
  await seed.entity(terms, { version: "1", body: html(TERMS) });
  const parent = await seed
    .page({
      parent: id("home"),
      title: "Green room",
      description: "Rehearsals and early booking, for members.",
      layout: standard,
      fields: { lead: "What happens here before the doors open." },
      sections: { main: [block(text, { body: html(GREEN_ROOM) }), block(pageList, {})] },
    })
    .catch(unlessHomeless);
  if (!parent) return;
  const supper = await seed.page({
    parent,
    title: "Patrons’ supper",
    description: "A long table on the stage, after each first night.",
    layout: standard,
    sections: { main: [block(text, { body: html(SUPPER) })] },
  });
  await content.restrict(parent, { visitors: ["members"] });
  await content.restrict(supper, { visitors: ["members:patron"] });
});
