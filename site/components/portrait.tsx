import type { Asset } from "footlight";
import { Image } from "footlight/react";
import type { ReactNode } from "react";

/** An employee's photo. It stands beside their name, so it needs no alt text. */
export function Portrait({ photo, size }: { photo: Asset | null; size: number }): ReactNode {
  return <Image asset={photo} ratio={1} width={size} alt="" className="portrait" />;
}
