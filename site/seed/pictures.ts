import { defineSeed } from "footlight";

const PICTURES = {
  harbour: ["Sailing boats in a harbour at sunset", "Segelboote in einem Hafen bei Sonnenuntergang"],
  lighthouse: [
    "A lighthouse throws its beam over the sea at night",
    "Ein Leuchtturm strahlt nachts über das Meer",
  ],
  orchard: ["Apple trees on a hill", "Apfelbäume auf einem Hügel"],
  stage: ["A lit stage between red curtains", "Eine beleuchtete Bühne zwischen roten Vorhängen"],
} as const;

export const pictures = defineSeed("pictures", async ({ id, asset }) => {
  for (const [name, [alt, german]] of Object.entries(PICTURES)) {
    await asset(`../pictures/${name}.webp`, {
      id: id(name),
      title: `The ${name}`,
      alt,
      alts: [{ language: "de", alt: german }],
    });
  }
});
