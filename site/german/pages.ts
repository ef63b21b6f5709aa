import { content, richTextFromHtml as html, type Seeder } from "footlight";
import { callout } from "../components/callout";
import { card } from "../components/card";
import { footerColumn } from "../components/footer-column";
import { hero } from "../components/hero";
import { openingHours } from "../components/opening-hours";
import { text } from "../components/text";
import { settings } from "../settings/entity";

const GETTING_HERE = `<h2>Anreise</h2>
<p>Wir sind das hohe schwarze Haus am Ende des Curlew Quay. Türen und Bar öffnen eine Stunde vor jeder Vorstellung.</p>
<ul><li><strong>Mit dem Zug.</strong> Vom Bahnhof sind es zehn Minuten zu Fuß, immer am Deich entlang.
<li><strong>Mit dem Bus.</strong> Der Küstenbus hält am Zollhaus, und der letzte wartet, bis unser Vorhang fällt.</ul>`;

export async function translatePages(seed: Seeder): Promise<void> {
  const { id, block, translation } = seed;
  await translateHome(seed);
  await translation(
    id("visit"),
    "de",
    {
      title: "Besuch",
      description: "Wie Sie zum Theater finden, und was Sie dort erwartet.",
      fields: { lead: "Folgen Sie dem Kai bis ans Ende. Wer nasse Füße bekommt, ist zu weit gegangen." },
      sections: {
        main: [block(text, { body: html(GETTING_HERE) })],
        sidebar: [
          block(openingHours, { heading: "Theaterkasse", weekdays: "10 – 18 Uhr", saturday: "10 – 20 Uhr" }),
        ],
      },
    },
    { slug: "besuch" },
  );
  await translation(id("not found"), "de", {
    title: "Diese Seite ist abgegangen",
    fields: { lead: "Vielleicht ist die Adresse vertippt, oder das Stück ist abgespielt." },
    sections: {
      main: [
        block(text, {
          body: html(`<p>Fangen Sie auf der <a href="entry:${id("home")}">Startseite</a> neu an.</p>`),
        }),
      ],
    },
  });

  const original = await content.get(settings);
  const items = [
    { label: "Ihr Besuch", link: { entry: id("visit") } },
    { label: "Spielplan, auf Englisch", link: { entry: id("shows") } },
  ];
  if (original) await translation(original.id, "de", { menu: [{ label: "Kommen", items }] });
}

function translateHome({ id, block, translation }: Seeder): Promise<string> {
  const cards = [
    [
      "Die Tochter des Wärters",
      "5. Februar bis 14. März",
      "Elf Nächte lang brennt das Feuer, und niemand an Land weiß, wer es anzündet.",
      "lighthouse",
      "The Keeper’s Daughter",
    ],
    [
      "Fallobst",
      "9. April bis 16. Mai",
      "Drei Schwestern erben einen Obstgarten, und jede hat ihn schon jemandem versprochen.",
      "orchard",
      "Windfall",
    ],
    [
      "Hinter den Kulissen",
      "Jeden Samstag",
      "Steigen Sie auf den Schnürboden, und lassen Sie das Donnerblech grollen.",
      "stage",
      "about",
    ],
  ] as const;
  return translation(id("home"), "de", {
    title: "Theater Saltmarsh",
    description: "Ein Theater mit 180 Plätzen in einer alten Segelmacherei.",
    sections: {
      top: [
        block(hero, {
          heading: "Große Geschichten in einem kleinen Raum am Meer",
          text: "In einer Segelmacherei am Kai spielen wir neue Stücke und entstauben alte. Donnerstags gibt es deutsche Übertitel.",
          picture: id("harbour"),
          link: { entry: id("visit") },
          linkText: "Besuch planen",
        }),
      ],
      main: [
        ...cards.map(([heading, eyebrow, summary, picture, page]) =>
          block(card, { heading, eyebrow, text: summary, picture: id(picture), link: { entry: id(page) } }),
        ),
        block(callout, {
          heading: "Dienstags zahlen Sie, was Sie können",
          body: html("<p>Vierzig Plätze halten wir für die Abendkasse zurück. Sie öffnet um sechs.</p>"),
          isDark: true,
        }),
      ],
      footer: [
        block(footerColumn, {
          heading: "Hier finden Sie uns",
          body: html("<p>The Sail Loft, 4 Curlew Quay<br>Saltmarsh</p>"),
        }),
        block(footerColumn, {
          heading: "Über diese Website",
          body: html("<p>Das Theater ist erfunden. Dies ist das Beispiel, das Footlight mitbringt.</p>"),
        }),
      ],
    },
  });
}
