import { domains } from "#lib/fields/domains/index";
import { switchField } from "#lib/fields/switch/index";
import { text } from "#lib/fields/text/index";

export const titleFields = { title: text({ required: true, maxLength: 200 }) };

export const seoFields = {
  seoTitle: text({
    label: "Search title",
    help: "For search results, browser tabs and shared links. The page's title is used when this is empty.",
    maxLength: 200,
  }),
  description: text({
    help: "A sentence or two for search results and shared links.",
    multiline: true,
    maxLength: 320,
  }),
  noindex: switchField({
    label: "Hide from search",
    help: "Search engines, the sitemap and the site's own search leave it out. On a website or a template, search engines leave out all its pages.",
  }),
};

export const pageOnlyFields = { hideInNavigation: switchField() };

export const websiteOnlyFields = {
  domains: domains({
    required: true,
    help: "One on each line, the main one first. * stands for any host that no other website has.",
  }),
  prefix: text({
    label: "Path prefix",
    help: "With de, the website is at /de on its domains, which it can then share with another.",
    maxLength: 35,
    pattern: { test: /^[a-z\d]+(-[a-z\d]+)*$/, message: "Use small letters, digits and hyphens." },
  }),
  language: text({ default: "en", help: "A code such as en or pt-BR.", maxLength: 35 }),
  robots: text({
    label: "Further rules for robots.txt",
    help: "Such as Disallow: /archive, one on each line.",
    multiline: true,
    maxLength: 10_000,
  }),
};
