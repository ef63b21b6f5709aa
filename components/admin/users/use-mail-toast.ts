import { useRouter } from "next/navigation";
import { toast } from "#components/ui/toast";
import { OUTBOX_PATH } from "../shell/paths";

export interface MailSetup {
  readonly hasServer: boolean;
  readonly mayOpenOutbox: boolean;
}

/** Tells of something that mails a link. Without a mail server, it adds that nothing was sent, and what to do. */
export function useMailToast({ hasServer, mayOpenOutbox }: MailSetup): (message: string) => void {
  const router = useRouter();
  return (message) => {
    if (hasServer) return toast(message);
    const advice = mayOpenOutbox ? "Pass the link on" : "Ask an administrator to pass the link on";
    toast(`${message} No mail server is set up, so nothing was sent. ${advice} from the Outbox.`, {
      isError: true,
      action: mayOpenOutbox ? { label: "Get the link", run: () => router.push(OUTBOX_PATH) } : undefined,
    });
  };
}
