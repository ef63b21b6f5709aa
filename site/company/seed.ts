import { defineSeed } from "footlight";
import { employee } from "./employee";
import { shift, team } from "./team";

const STAFF = [
  ["Maren", "Tolliver", "Artistic director", "art", "2014-09-01", 46000, null],
  ["Idris", "Penhale", "Production manager", "prod", "2016-02-15", 36500, "Maren"],
  ["Zoë", "Marchetti", "General manager", "office", "2018-06-04", 39000, "Maren"],
  ["Łucja", "Wróbel", "Stage manager", "prod", "2019-01-07", 30200, "Idris"],
  ["Tomás", "Álvarez", "Lighting designer", "prod", "2021-10-11", 29400, "Idris"],
  ["Bryony", "Okafor", "Carpenter", "prod", "2022-03-21", 27800, "Idris"],
  ["Hamish", "Quill", "Box office manager", "foh", "2017-11-13", 27000, "Zoë"],
  ["Noor", "Rahmani", "Head usher", "foh", "2023-08-28", 23100, "Hamish"],
] as const;

const TEAMS = {
  Leadership: { colour: "#b03a20", members: ["Maren", "Zoë", "Idris"] },
  "Stage crew": { colour: "#2f6273", members: ["Łucja", "Tomás", "Bryony"] },
  "Front of house": { colour: "#f0b44c", members: ["Hamish", "Noor"] },
};

const SHIFTS = [
  { title: "Focus and checks", starts: "16:00", ends: "18:00", peopleNeeded: 2 },
  { title: "Performance", starts: "18:30", ends: "22:15", peopleNeeded: 3 },
];

export const staff = defineSeed("staff", async ({ id, asset, entity }) => {
  for (const [firstName, lastName, jobTitle, department, startDate, salary, manager] of STAFF) {
    const user = jobTitle.toLowerCase().replaceAll(" ", "_");
    const photo = await asset(`../pictures/staff/${user.replaceAll("_", "-")}.webp`, {
      title: `Portrait of ${firstName} ${lastName}`,
      alt: `A drawing of ${firstName} ${lastName}`,
      alts: [{ language: "de", alt: `Eine Zeichnung von ${firstName} ${lastName}` }],
    });
    await entity(
      employee,
      {
        ...{ firstName, lastName, jobTitle, photo, department, startDate, salary },
        email: `${user}@example.org`,
        manager: manager && id(manager),
        workingDays: ["Tue", "Wed", "Thu", "Fri", "Sat"],
        profiles: manager
          ? []
          : [
              { type: "website", name: "Rehearsal notes", address: "https://example.org/notes" },
              { type: "mastodon", handle: `@${user}@social.example` },
            ],
      },
      { id: id(firstName) },
    );
  }
  for (const [title, { colour, members }] of Object.entries(TEAMS)) {
    await entity(team, { title, colour, members: members.map(id) }, { id: id(title) });
  }
  for (const duty of SHIFTS) await entity(shift, duty, { parent: id("Stage crew") });
});
