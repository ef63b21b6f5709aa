import { richTextFromHtml as html, type Seeder } from "footlight";

const CATEGORIES = { Backstage: "Hinter der Bühne", Rehearsals: "Proben", News: "Neuigkeiten" };

const LEAD =
  "Notizen von der Probebühne, aus der Werkstatt und aus dem Büro. Was nicht übersetzt ist, steht hier auf Englisch.";

export async function translateBlog({ id, translation }: Seeder): Promise<void> {
  await translation(
    id("blog"),
    "de",
    { title: "Journal", description: LEAD, fields: { lead: LEAD } },
    { slug: "journal" },
  );
  await translation(id("post template"), "de", { title: "Beitrag", sections: {} });
  for (const [original, title] of Object.entries(CATEGORIES))
    await translation(id(original), "de", { title });
  await translation(id("A staircase that turns"), "de", {
    title: "Eine Treppe, die sich dreht",
    summary:
      "Der Leuchtturm hat einundvierzig Stufen, wiegt weniger als ein Klavier und wird von einer Person bewegt.",
    body: html(`<p>Das Stück verlangt einen Turm, der elfmal bestiegen wird. Wir haben fünf Meter Höhe, also muss der Turm einen Teil des Steigens selbst übernehmen.</p>
      <p>Er steht auf dem Lager eines verschrotteten Hafenkrans. Wenn Edie hinaufgeht, dreht sich die Treppe gegen sie.</p>`),
  });
}
