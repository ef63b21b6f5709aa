import { content, defineComponent, field } from "footlight";
import { Users } from "footlight/icons";
import { employee } from "../../company/employee";
import { team } from "../../company/team";

export const people = defineComponent("people", {
  label: "People",
  description: "The members of a team.",
  icon: Users,
  fields: { heading: field.text(), team: field.reference(team, { required: true }) },
  async load(instances) {
    const ids = instances.flatMap((instance) => instance.team?.id ?? []);
    const { items } = await content.list(team, {
      where: { id: { in: ids } },
      include: { members: employee },
    });
    return instances.map((instance) => {
      const { title = "", props, related } = items.find(({ id }) => id === instance.team?.id) ?? {};
      // Only what the page shows is passed on.
      const members = related?.members.map(({ id, title, props: { jobTitle, photo, profiles } }) => ({
        id,
        title,
        jobTitle,
        photo,
        profiles,
      }));
      return {
        heading: instance.heading || title,
        colour: props?.colour ?? undefined,
        members: members ?? [],
      };
    });
  },
  wrapper: { tag: "section", classes: ["people"] },
  styles: ["./people.css"],
  view: () => import("./view"),
});
