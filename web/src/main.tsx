import "./styles/tokens.css";
import "./styles/base.css";
import "./shell/layout.css";
import { render } from "preact";
import { App } from "./shell/app.tsx";
import { keepSolving } from "./state/solving.ts";
import { isEmbedded, keepCurrent } from "./storage/current.ts";
import { followAddress } from "./storage/opening.ts";
import { recoverUnsaved } from "./storage/rescue.ts";

keepSolving();
keepCurrent();
addEventListener("popstate", followAddress);
void (isEmbedded ? followAddress() : recoverUnsaved().then(followAddress));
render(<App />, document.getElementById("app") as HTMLElement);
