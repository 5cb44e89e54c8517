import { fileCalls } from "./file-calls.ts";
import { serve } from "./serve.ts";

serve(fileCalls);
