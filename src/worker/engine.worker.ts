import { expose } from "comlink";
import { createEngineApi } from "./engineApi.ts";

expose(createEngineApi());
