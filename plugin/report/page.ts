import { hash } from 'node:crypto';
import { SCRIPT, STYLE } from './client.generated';
import { DATA_ELEMENT, type PageData, type Report } from './model';

const digest = (text: string) => hash('sha256', text, 'base64');

/** Should a name ever reach the page as markup, it could still run nothing and send nothing away. */
const policy = () =>
  [
    "default-src 'none'",
    `script-src 'sha256-${digest(SCRIPT)}' 'self' file: 'wasm-unsafe-eval'`,
    `style-src 'sha256-${digest(STYLE)}'`,
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
  ].join('; ');

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath d='M2 7v2M6 3v10M10 5v6M14 7v2' stroke='%234f6bed' stroke-width='2.4' stroke-linecap='round'/%3E%3C/svg%3E";

/** `index.html`. All that comes from the user's files is in its JSON, where no `<` is left to end the element. */
export function pageHtml(report?: Report): string {
  const data: PageData = { app: digest(SCRIPT + STYLE), report };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audio report</title>
<link rel="icon" href="${ICON}">
<style>${STYLE}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="${DATA_ELEMENT}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

/** The same page, told to listen for rebuilds. */
export const asLive = (html: string) => html.replace('<html ', '<html data-live ');
