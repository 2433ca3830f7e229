import { FileUp } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../controls/index.ts";
import { chooseDomainFile } from "../share/files.ts";

export function ImportButton(): ReactElement {
  return (
    <Button icon={FileUp} title="SVG, DXF, Gmsh, Triangle, airfoil, STL or a table of nodes" onClick={chooseDomainFile}>
      Import…
    </Button>
  );
}
