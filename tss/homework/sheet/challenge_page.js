// @ts-check
// A challenge that was downloaded: one `seeds` question, judged as it is played.

import { SheetPage } from "./questions.js";

new SheetPage("This page needs no connection, and this browser keeps your seeds.");
