import { type ReactNode, Suspense, useState, useSyncExternalStore } from "react";
import { lazyPart } from "#components/ui/lazy-part";
import { Segmented } from "#components/ui/segmented";
import { Canvas, type Device } from "./canvas/canvas";
import { useEditor } from "./editor-context";
import styles from "./editor.module.css";

const SourcePane = lazyPart(() => import("./translation/source-pane").then((loaded) => loaded.SourcePane));

const DEVICES = { phone: "Phone", tablet: "Tablet", desktop: "Desktop" };

const never = () => (): void => undefined;

/** What stands beside the form: the page, or the source of a translation. */
export function SidePane(): ReactNode {
  const { urls, isTranslation } = useEditor().entry;
  const [shown, setShown] = useState<"source" | "page">(isTranslation ? "source" : "page");
  const own = useSyncExternalStore<Device>(
    never,
    () => (innerWidth < 600 ? "phone" : "desktop"),
    () => "desktop",
  );
  const [device = own, setDevice] = useState<Device>();
  return (
    <div className={styles.preview}>
      {urls && (
        <div className={styles.previewBar}>
          {isTranslation && (
            <Segmented
              label="Beside the form"
              choices={{ source: "Source", page: "Page" }}
              value={shown}
              onChange={setShown}
            />
          )}
          {shown === "page" && (
            <Segmented label="Width" choices={DEVICES} value={device} onChange={setDevice} />
          )}
        </div>
      )}
      {shown === "source" ? (
        <Suspense>
          <SourcePane />
        </Suspense>
      ) : (
        urls && <Canvas url={`${urls.preview}/canvas`} device={device} />
      )}
    </div>
  );
}
