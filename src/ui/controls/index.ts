import "./controls.css";
import "./inputs.css";

export { Button, IconButton } from "./Button.tsx";
export { Dialog } from "./Dialog.tsx";
export { Field, Fold, Section } from "./Field.tsx";
export { FormulaField } from "./FormulaField.tsx";
export { GroupedMenu } from "./GroupedMenu.tsx";
export { Menu } from "./Menu.tsx";
export { FailureAt, Message } from "./Message.tsx";
export { NumberField, ScalarField } from "./NumberField.tsx";
export { PaintedCanvas } from "./PaintedCanvas.tsx";
export { Quantity } from "./Quantity.tsx";
export { Segmented } from "./Segmented.tsx";
export { Select } from "./Select.tsx";
export { Slider } from "./Slider.tsx";
export { Switch } from "./Switch.tsx";
export { Tex } from "./Tex.tsx";
export { TextField } from "./TextField.tsx";
