import { type ReactNode, useState } from "react";
import { Dialog, Heading, Modal, ModalOverlay } from "react-aria-components";

interface SheetProps {
  title: string;
  onClose: () => void;
  wide?: boolean;
  children: ReactNode;
}

export function Sheet({ title, onClose, wide, children }: SheetProps): ReactNode {
  return (
    <ModalOverlay isOpen onOpenChange={onClose} className="overlay">
      <Modal className={wide ? "sheet wide" : "sheet"}>
        <Dialog>
          <div className="line sheet-head">
            <Heading slot="title">{title}</Heading>
            <span className="grow" />
            <button type="button" className="quiet" aria-label="Close" onClick={onClose}>
              ×
            </button>
          </div>
          {children}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

interface SheetButtonProps extends Pick<SheetProps, "wide"> {
  label: string;
  title?: string;
  /** Where several buttons have one label, the title tells them apart. */
  repeated?: boolean;
  className?: string;
  children: (close: () => void) => ReactNode;
}

export function SheetButton({
  label,
  title = label,
  repeated,
  className,
  wide,
  children,
}: SheetButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={repeated ? title : undefined}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <Sheet title={title} onClose={close} wide={wide}>
          {children(close)}
        </Sheet>
      )}
    </>
  );
}
