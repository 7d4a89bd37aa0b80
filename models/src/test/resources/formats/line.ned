// An invented network { with a brace in a comment.
package wandstemmac.simulations;

network Line
{
    parameters:
        n*.nodes = 8;
        n*.hops = 3;
        @display("bgb=500,500;i=a:b");
    submodules:
        sink: RootNode { address = 0; }
        relay: Node {
            parameters:
                address = 5;
        }
        far: wandstemmac.Node { @display("p=1,2"); address = 2; }
    connections allowunconnected:
        sink.wireless++ <--> relay.wireless++;
        relay.wireless[1] <--> { delay = 1us; } <--> far.wireless[0];
        far.wireless++ <--> relay.wireless++;
        // sink.wireless++ <--> far.wireless++;
}
