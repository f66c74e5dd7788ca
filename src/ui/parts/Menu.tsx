import { type ReactNode, useId } from "react";

interface Props {
  label: string;
  isPrimary?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** A button that unfolds a list of actions. The browser handles Escape, focus and clicks outside. */
export function Menu({ label, isPrimary, disabled, children }: Props) {
  const id = useId();
  return (
    <>
      <button
        type="button"
        className={isPrimary ? "primary unfolds" : "unfolds"}
        popoverTarget={id}
        disabled={disabled}
      >
        {label}
      </button>
      <div id={id} popover="auto" className="menu">
        {children}
      </div>
    </>
  );
}

interface ItemProps {
  label: string;
  hint: string;
  disabled?: boolean;
  onClick: () => void;
}

export function MenuItem({ label, hint, disabled, onClick }: ItemProps) {
  return (
    <button
      type="button"
      disabled={disabled}
      onClick={({ currentTarget }) => {
        currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
        onClick();
      }}
    >
      {label} <small>{hint}</small>
    </button>
  );
}
