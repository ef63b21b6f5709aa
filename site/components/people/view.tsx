import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import { ProfileLinks } from "../../profiles/links";
import { Portrait } from "../portrait";
import type { people } from ".";

export default function People({ heading, colour, members }: ViewProps<typeof people>): ReactNode {
  return (
    members.length > 0 && (
      <>
        <h2>{heading}</h2>
        <ul>
          {members.map(({ id, title, jobTitle, photo, profiles }) => (
            <li key={id} style={{ borderColor: colour }}>
              <Portrait photo={photo} size={96} />
              <h3>{title}</h3>
              <p>{jobTitle}</p>
              <ProfileLinks profiles={profiles} />
            </li>
          ))}
        </ul>
      </>
    )
  );
}
