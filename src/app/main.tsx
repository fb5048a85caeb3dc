import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { App } from "./pages/app";
import { queryClient } from "./state/queries";
import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/layout.css";

createRoot(document.getElementById("root") as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
