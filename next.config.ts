import { withFootlight } from "footlight/config";

export default withFootlight({});
