"use client";

import type { ComponentType, ReactNode } from "react";
import { Button as AriaButton, type ButtonProps } from "react-aria-components/Button";
import { buttonLook, type Look } from "./button-look";

type Props = Omit<ButtonProps, "className"> & Look;

/** A button in the admin's look. It takes `onPress`, not `onClick`. */
export function Button({ variant, size, className, ...props }: Props): ReactNode {
  return <AriaButton {...props} className={buttonLook({ variant, size, className })} />;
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
