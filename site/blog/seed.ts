import { defineSeed, richTextFromHtml as html } from "footlight";
import { callout } from "../components/callout";
import { standard } from "../layouts/standard";
import { category, post } from "./entities";
import { postLayout } from "./post-layout";
import { postList } from "./post-list";

const POSTS = [
  {
    title: "A staircase that turns",
    date: "2026-11-24",
    kind: "Backstage",
    by: "Bryony",
    picture: "lighthouse",
    summary: "The lighthouse has forty-one steps, weighs less than a piano, and is moved by one person.",
    text: `<p>The script asks for a tower that is climbed eleven times. We have five metres of headroom, so the tower
      had to do some of the climbing itself.</p><p>It stands on the bearing of a scrapped harbour crane. As Edie goes up,
      the stair turns against her, and she can walk for a minute without reaching the roof.</p>`,
  },
  {
    title: "Casting three sisters",
    date: "2026-11-03",
    kind: "Rehearsals",
    by: "Maren",
    picture: "orchard",
    summary: "We were looking for a family likeness, and found it in the way they interrupt.",
    text: `<p>Sisters don’t have to look alike, but they have to share a clock. We gave everyone the same quarrel
      to read, in threes, and listened for the group that left no gaps.</p><p>It took two days. The three we chose had
      never met, and by lunch they were finishing each other’s sandwiches.</p>`,
  },
  {
    title: "Why Tuesdays cost what you can pay",
    date: "2026-10-12",
    kind: "News",
    by: "Zoë",
    picture: "harbour",
    summary: "A year on, the emptiest night of the week has become the fullest.",
    text: `<p>We expected to lose money, and decided that we could bear it. People pay anything from coppers to twice
      the usual price, and the takings come out about level.</p><p>What has changed is who comes. So it stays.</p>`,
  },
  {
    title: "How to light a fog",
    date: "2026-09-18",
    kind: "Backstage",
    by: "Tomás",
    picture: "stage",
    summary: "The trick is to light almost nothing, and to let the audience lean in.",
    text: `<p>Haze shows every beam, and a real fog shows none. So the lamps all face away from the stage, at old
      sailcloth hung in the wings.</p><p>What comes back has no edge and no direction, like a November morning.</p>`,
  },
  {
    title: "The first read-through",
    date: "2026-08-31",
    kind: "Rehearsals",
    by: "Łucja",
    picture: null,
    summary: "One table, nine pencils and a play that nobody has heard aloud.",
    text: `<p>Nobody acts at a read-through, or so everybody says. I time it, and write down where the room laughs.</p>
      <p>It ran twenty minutes too long. By Friday the second lifeboat had gone, and nobody has missed it.</p>`,
  },
  {
    title: "New seats for row A",
    date: "2026-07-06",
    kind: "News",
    by: "Hamish",
    picture: "stage",
    summary: "The front row now lifts out in pairs, so wheelchair users can sit with their friends.",
    text: `<p>Until this summer the spaces were at the two ends. Now any pair of seats comes out in a minute.</p>
      <p>Tell us when you book, and choose where you would like to be.</p>`,
  },
] as const;

export const posts = defineSeed("posts", async ({ id, block, entity, page }) => {
  const parent = await page({
    id: id("blog"),
    parent: id("home"),
    title: "Blog",
    description: "Notes from the rehearsal room, the workshop and the office.",
    layout: standard,
    fields: { lead: "Notes from the rehearsal room, the workshop and the office." },
    sections: { main: [block(postList)] },
  });
  const invitation = block(callout, {
    heading: "See it for yourself",
    body: html("<p>Two new productions open this season.</p>"),
    link: { entry: id("shows") },
    linkText: "See what’s on",
  });
  await page({
    id: id("post template"),
    parent,
    title: "Post",
    layout: postLayout,
    sections: { sidebar: [invitation] },
  });
  for (const title of new Set(POSTS.map(({ kind }) => kind)))
    await entity(category, { title }, { id: id(title) });
  for (const { kind, by, text, picture, ...fields } of POSTS) {
    await entity(
      post,
      { ...fields, body: html(text), category: id(kind), author: id(by), picture: picture && id(picture) },
      { id: id(fields.title) },
    );
  }
});
