import { richTextFromHtml as html, type Seeder } from "footlight";
import { openingHours } from "../components/opening-hours";
import { pageList } from "../components/page-list";
import { question } from "../components/question";
import { text } from "../components/text";
import { standard } from "../layouts/standard";

const GETTING_HERE = `<h2>Getting here</h2>
  <p>We are the tall black building at the end of Curlew Quay. The doors and the bar open an hour before each show.</p>
  <ul><li><strong>By train.</strong> The station is a ten-minute walk along the sea wall.
  <li><strong>By bus.</strong> The coast bus stops at the Custom House, and the last one waits for our curtain.
  <li><strong>By car.</strong> Use the Ropewalk car park. The quay itself floods on spring tides.</ul>`;

const ACCESS = `<h2>In the building</h2>
  <p>There is level access from the quay, and a lift to the auditorium. Row A has six spaces for wheelchairs, and a
  companion’s seat is always free.</p>
  <h2>In the performance</h2>
  <ul><li>A hearing loop covers every seat.<li>Each production has captioned or audio-described evenings.
  <li>At a relaxed performance the lights stay low, and you can come and go as you like.</ul>`;

export async function seedVisit(seed: Seeder): Promise<void> {
  const { id, block } = seed;
  const questions = {
    "What if I am late?":
      "We will find you a seat at the first change of scene. Until then you can watch on the screen in the bar.",
    "Can I change my tickets?": "Yes, until noon on the day. We swap them for another date at no charge.",
    "Is there a lift?": `There is. The <a href="entry:${id("access")}">page about access</a> has the details.`,
    "Can I take a drink in?": "Please do, as long as it is not in a glass. The bar has cups.",
  };
  const parent = await seed.page({
    id: id("visit"),
    parent: id("home"),
    title: "Visit",
    description: "How to find the Playhouse, and what to expect when you do.",
    layout: standard,
    fields: { lead: "Follow the quay until it runs out. If your feet are wet, you have gone too far." },
    sections: {
      main: [block(text, { body: html(GETTING_HERE) }), block(pageList, { heading: "Before you come" })],
      sidebar: [
        block(openingHours, { heading: "Box office", weekdays: "10 am – 6 pm", saturday: "10 am – 8 pm" }),
      ],
    },
  });
  await seed.page({
    id: id("access"),
    parent,
    title: "Access",
    description: "Step-free routes, hearing loops and assisted performances.",
    layout: standard,
    fields: { lead: "The loft is old, but everyone can get in and follow the play." },
    sections: { main: [block(text, { body: html(ACCESS) })] },
  });
  await seed.page({
    parent,
    title: "Questions",
    description: "Late arrivals, changed plans and drinks in the auditorium.",
    layout: standard,
    fields: { lead: "What the box office is asked most often." },
    sections: {
      main: Object.entries(questions).map(([asked, answer]) =>
        block(question, { question: asked, answer: html(answer) }),
      ),
    },
  });
}
