import type { PropsOf } from "footlight";
import type { ReactNode } from "react";
import type { profiles } from ".";

type Props = PropsOf<{ profiles: typeof profiles }>;

function linkOf(profile: Props["profiles"][number]): { text: string; href: string } {
  switch (profile.type) {
    case "website":
      return { text: profile.name, href: profile.address };
    case "newsletter":
      return { text: profile.title, href: `mailto:${profile.subscribeAt}` };
    case "mastodon": {
      const [, name, server] = profile.handle.split("@");
      return { text: "Mastodon", href: `https://${server}/@${name}` };
    }
  }
}

export function ProfileLinks({ profiles }: Props): ReactNode {
  return (
    profiles.length > 0 && (
      <p className="profiles">
        {profiles.map((profile) => (
          <a key={profile.id} href={linkOf(profile).href || undefined} rel="me">
            {linkOf(profile).text}
          </a>
        ))}
      </p>
    )
  );
}
