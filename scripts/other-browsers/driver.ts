/** The longest wait for anything. Only a failure takes this long, so it can be generous to a slow machine. */
export const PATIENCE_MILLISECONDS = 120_000;

export const WINDOW = { width: 1280, height: 800 };

export type Key = "Backspace";

/** What the story needs of a browser. An element is named by an XPath, and must be there already. */
export interface Driver {
  /** With its version, such as "Firefox 140.2". */
  readonly name: string;
  open(url: string): Promise<void>;
  reload(): Promise<void>;
  /** Runs the function in the page. It sees its argument, and nothing else from here. */
  evaluate<Result>(inPage: (argument: string) => Result | Promise<Result>, argument?: string): Promise<Result>;
  /** With the mouse. */
  click(xpath: string): Promise<void>;
  /** Key by key, into whatever has the focus. */
  type(text: string): Promise<void>;
  press(key: Key): Promise<void>;
  chooseFile(xpath: string, path: string): Promise<void>;
  /** A PNG. */
  screenshot(): Promise<Uint8Array>;
  /** Ends every process of the browser. */
  close(): Promise<void>;
}

/** So that a browser reads no settings of the user's, and writes only into `folder`. */
export function environmentIn(folder: string): NodeJS.ProcessEnv {
  return {
    PATH: process.env.PATH,
    HOME: folder,
    TMPDIR: folder,
    XDG_RUNTIME_DIR: folder,
    LANG: "C.UTF-8",
    // GTK would start a message bus and its services, which outlive the browser.
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    DBUS_SYSTEM_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
    GSETTINGS_BACKEND: "memory",
  };
}
