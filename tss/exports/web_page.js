// @ts-check
// Starts an exported page that is one stage.

import { pageData } from "../stage/web/page_data.js";
import { mount } from "../stage/web/stage.js";

mount(document.querySelector("main"), pageData());
