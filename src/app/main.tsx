import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { Router } from "wouter";
import { App } from "./pages/app";
import { queryClient } from "./state/queries";
import { hrefOf, usePath } from "./ui/address";
import { Failed } from "./ui/states";
import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/layout.css";

const root = createRoot(document.getElementById("root") as HTMLElement);

async function start(): Promise<void> {
  if (IS_STATIC) await (await import("./features/storage/connect")).connectToStore();
  root.render(
    <QueryClientProvider client={queryClient}>
      <Router hook={usePath} hrefs={hrefOf}>
        <App />
      </Router>
    </QueryClientProvider>,
  );
}

start().catch((error: Error) => root.render(<Failed error={error} retry={() => location.reload()} />));
