import { richTextFromHtml as html, type Block, type Seeder } from "footlight";
import { callout } from "../components/callout";
import { card } from "../components/card";
import { text } from "../components/text";
import { ticketPrices } from "../components/ticket-prices";
import { standard } from "../layouts/standard";

const SHOWS = [
  {
    title: "The Keeper’s Daughter",
    dates: "5 February to 14 March",
    picture: "lighthouse",
    summary: "For eleven nights the lamp stays lit, and nobody on shore knows who is lighting it.",
    body: `<p>It is the winter of 1907. The keeper of the Scaur light has rowed out for help and has not come back.
      Edie, who is fifteen, has a barrel of oil, a logbook, and an inspector due on the next calm day.</p>
      <blockquote>A light doesn’t ask who climbed the stairs.</blockquote>
      <p>Four actors and a cellist tell the story on a staircase that turns. It runs for <strong>two hours</strong>,
      with an interval, and suits anyone from ten upwards.</p>
      <h2>Performances</h2>
      <table><tr><th>Day<th>Time<th>Good to know<tr><td>Tuesday<td>7.30 pm<td>Pay what you can
      <tr><td>Wednesday to Friday<td>7.30 pm<td>Captioned on Thursdays<tr><td>Saturday<td>2.30 and 7.30 pm<td>The matinee is relaxed</table>`,
  },
  {
    title: "Windfall",
    dates: "9 April to 16 May",
    picture: "orchard",
    summary: "Three sisters inherit one orchard, and each has already promised it to somebody.",
    body: `<p>The will is read on Friday, the buyers come on Saturday, and by Sunday there is a surveyor locked in the
      apple store. <em>Windfall</em> is a farce with five doors, one ladder and a great deal of cider.</p>
      <p>It runs for <strong>ninety minutes</strong> without an interval. The front row may get wet.</p>
      <h2>Performances</h2>
      <table><tr><th>Day<th>Time<th>Good to know<tr><td>Tuesday<td>7.30 pm<td>Pay what you can
      <tr><td>Wednesday to Saturday<td>8 pm<td>Audio described on Fridays</table>`,
  },
] as const;

export function showCards({ id, block }: Seeder): Block[] {
  return SHOWS.map(({ title, dates, picture, summary }) =>
    block(card, {
      heading: title,
      eyebrow: dates,
      text: summary,
      picture: id(picture),
      link: { entry: id(title) },
    }),
  );
}

export async function seedShows(seed: Seeder): Promise<void> {
  const { id, block } = seed;
  const booking = block(callout, {
    heading: "Book your seats",
    body: html(
      "<p>Write to the box office with your date and the size of your party. We hold seats for three days.</p>",
    ),
    link: { url: "mailto:tickets@example.org" },
    linkText: "Email the box office",
  });
  const parent = await seed.page({
    id: id("shows"),
    parent: id("home"),
    title: "What’s on",
    description: "This season’s productions at the Saltmarsh Playhouse.",
    layout: standard,
    fields: { lead: "Everything on our stage is rehearsed, built and painted within a hundred yards of it." },
    sections: { main: showCards(seed), sidebar: [booking] },
  });
  for (const { title, dates, picture, summary, body } of SHOWS) {
    await seed.page({
      id: id(title),
      parent,
      title,
      description: summary,
      layout: standard,
      fields: { lead: `${summary} ${dates}.`, picture: id(picture) },
      sections: { main: [block(text, { body: html(body) }), block(ticketPrices)] },
    });
  }
}
