const cdata = (text) => `<![CDATA[${text}]]>`;

/** An item of a WordPress export. Null leaves an element out. */
export function wxrItem({
  id,
  type = "post",
  title = `Item ${id}`,
  slug = `item-${id}`,
  link = `https://old.example/2020/05/${slug}/`,
  status = "publish",
  content = "",
  meta = {},
  date = "2020-05-17 23:30:00",
  utc = "2020-05-18 03:30:00",
  more = "",
  ...rest
}) {
  const own = {
    post_id: id,
    post_type: type,
    post_name: slug,
    status,
    post_date: date,
    post_date_gmt: utc,
    ...rest,
  };
  const elements = Object.entries(own).flatMap(([name, value]) =>
    (value ?? null) === null ? [] : `<wp:${name}>${value}</wp:${name}>`,
  );
  const fields = Object.entries(meta).map(
    ([key, value]) =>
      `<wp:postmeta><wp:meta_key>${key}</wp:meta_key><wp:meta_value>${cdata(value)}</wp:meta_value></wp:postmeta>`,
  );
  return `<item><title>${title}</title><link>${link}</link><content:encoded>${cdata(content)}</content:encoded>${elements.join("")}${fields.join("")}${more}</item>\n`;
}

export const wxr = (...pieces) => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel><title>Old</title><link>https://old.example</link>
<wp:wxr_version>1.2</wp:wxr_version>${pieces.map((piece) => (typeof piece === "string" ? piece : wxrItem(piece))).join("")}</channel></rss>`;
