import { lazy, Suspense } from "react";
import { raiseAlert } from "../../../store/alerts.ts";
import { useData } from "../../../store/data/data.ts";

const SystemDialog = lazy<typeof import("./SystemDialog.tsx").default | (() => null)>(() =>
  import("./SystemDialog.tsx").catch(() => {
    raiseAlert("The list of coordinate systems could not be loaded. Reload the page to try again.");
    return { default: () => null };
  }),
);

export function SystemQuestion() {
  const question = useData(({ question }) => (question?.about === "system" ? question : null));
  return <Suspense>{question && <SystemDialog key={question.input.id} {...question} />}</Suspense>;
}
