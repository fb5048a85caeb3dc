/**
 * The page's content security policy, on both hosts. WebAssembly may be compiled, and JavaScript may not. CodeMirror
 * and the charts set styles inline.
 */
export const CONTENT_SECURITY: Record<string, string[]> = {
  "default-src": ["'self'"],
  "script-src": ["'self'", "'wasm-unsafe-eval'"],
  "style-src": ["'self'", "'unsafe-inline'"],
  "img-src": ["'self'", "data:"],
  "object-src": ["'none'"],
  "base-uri": ["'none'"],
  "form-action": ["'self'"],
};
