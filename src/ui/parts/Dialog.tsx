import { type ReactNode, useEffect, useId, useRef } from "react";
import { CloseButton } from "./CloseButton.tsx";

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** Modal for as long as it is mounted. */
export function Dialog({ title, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <div className="title-row">
        <h2 id={titleId}>{title}</h2>
        <CloseButton label="Close" onClick={() => dialog.current?.close()} />
      </div>
      {children}
    </dialog>
  );
}
