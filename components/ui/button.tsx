"use client";

import type { ComponentType, ReactNode } from "react";
import { Button as AriaButton, type ButtonProps } from "react-aria-components/Button";
import { useActOnce } from "./act-once";
import { buttonLook, type Look } from "./button-look";

type Props = Omit<ButtonProps, "className"> & Look;

/**
 * A button in the admin's look. It takes `onPress`, not `onClick`. If that returns a promise, the button does nothing
 * more until the promise settles, and a double click counts as one.
 */
export function Button({ variant, size, className, onPress, ...props }: Props): ReactNode {
  const actOnce = useActOnce();
  const isCommand = props.isPending !== undefined;
  return (
    <AriaButton
      {...props}
      onPress={onPress && ((event) => actOnce(() => onPress(event), { isCommand }))}
      className={buttonLook({ variant, size, className })}
    />
  );
}

/** A button that shows only an icon. Its label is its name and its tooltip. */
export function IconButton({
  icon: Icon,
  label,
  variant = "quiet",
  ...props
}: Props & { icon: ComponentType; label: string }): ReactNode {
  return (
    <Button
      {...props}
      variant={variant}
      aria-label={label}
      data-icon
      render={(dom) => <button {...dom} title={label} />}
    >
      <Icon />
    </Button>
  );
}
